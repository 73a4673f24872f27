import { describeValue } from '../../errors/describe';
import type { AttributeProperty, Instance, PropertyPlan, ScalarPlan } from '../../metadata/plan';
import { isNCName, splitExpandedName } from '../../xml/names';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from '../../xml/namespaces';
import type { XmlNode } from '../../xml/nodes';
import type { StartTag } from '../namespaces/start-tag';
import { Unwritable } from '../output/unwritable';
import { checkReadsBack, type Host } from './read-back';

/** Turns what a builder returned into nodes. */
export type ToNodes = (value: unknown) => XmlNode[];

export function formatScalar({ converter }: ScalarPlan, value: unknown, tag: StartTag): string {
  const text: unknown = converter.format(value, tag);
  if (typeof text === 'string') return text;
  throw new Unwritable(`the converter gave ${describeValue(text)}, where a string is needed`);
}

/** The value of an attribute that is there. Its `build` option may still leave it out. */
export function formatAttribute(
  property: AttributeProperty,
  value: unknown,
  owner: Instance,
  tag: StartTag,
  toNodes: ToNodes,
): string | undefined {
  if (!property.build) return formatScalar(property.scalar, value, tag);
  const nodes = toNodes(property.build(value, owner));
  if (nodes.some((node) => typeof node !== 'string'))
    throw new Unwritable('the build option of an attribute must give text');
  return nodes.length > 0 ? nodes.join('') : undefined;
}

/** The entries of an `@XmlAnyAttr` record, checked. */
export function anyAttributes(
  { key, group }: PropertyPlan,
  owner: Instance,
  host: Host,
): { uri: string; local: string; value: string }[] {
  const record = owner[key] ?? {};
  if (typeof record !== 'object' || Array.isArray(record))
    throw new Unwritable(`expected a record of strings, but got ${describeValue(record)}`);
  return Object.entries(record).map(([name, value]) => {
    const { uri, local } = name.startsWith('xml:')
      ? { uri: XML_NAMESPACE, local: name.slice(4) }
      : splitExpandedName(name);
    if (!isNCName(local) || uri === XMLNS_NAMESPACE || (uri === '' && local === 'xmlns')) {
      throw new Unwritable(`"${name}" is not a name for an attribute; write local or {uri}local`);
    }
    if (typeof value !== 'string')
      throw new Unwritable(`the attribute ${name} is ${describeValue(value)}, not a string`);
    checkReadsBack(`the attribute ${name}`, { isAttribute: true, local, uri }, group, host);
    return { uri, local, value };
  });
}
