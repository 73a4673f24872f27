import { miswritten } from '../converters/converter';
import { render } from '../encode/render';
import { entriesOf } from '../metadata/dictionary';
import type { Group, PropertyPlan, ScalarPlan } from '../metadata/plan';
import { parseTree } from '../tree/parse-tree';
import { anyAttributes } from '../write/derive/format-value';
import { parseContent } from '../write/derive/raw-content';
import { type Host, wildcardElement } from '../write/derive/read-back';
import type { XmlElement } from '../xml/nodes';
import { readJsonScalar, refuseForbidden } from './read-scalar';

/** An element of `@XmlAny`. Writing and reading it checks it, and leaves nothing that a tree does not have. */
export function readJsonElement(given: unknown, group: Group, host: Host): XmlElement {
  if ((given as Partial<XmlElement> | null)?.kind !== 'element')
    throw miswritten(given, "a node of the kind 'element'");
  const element = parseTree(render(given as XmlElement), { comments: true });
  wildcardElement(element, group, host);
  return element;
}

/** The value of a `raw` scalar. */
export function readJsonRaw(scalar: ScalarPlan, given: unknown, { scope }: Host): unknown {
  const text = readJsonScalar(scalar, given);
  parseContent(text as string, 'raw', scope, {});
  return text;
}

/** The value of `@XmlAnyAttr`. */
export function readJsonAttributes(
  given: unknown,
  property: PropertyPlan,
  host: Host,
): Record<string, string> {
  const entries = entriesOf(given);
  if (!entries) throw miswritten(given, 'an object');
  const record = Object.fromEntries(
    entries.map(([name, value]) => [readJsonText(name), readJsonText(value)]),
  );
  anyAttributes(property, { [property.key]: record }, host);
  return record;
}

export function readJsonText(given: unknown): string {
  if (typeof given !== 'string') throw miswritten(given, 'a string');
  refuseForbidden(given);
  return given;
}
