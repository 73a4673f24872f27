import { describeValue } from '../../errors/describe';
import { isQName, prefixOf } from '../../xml/names';
import { bindingFault, declarationName, declaredPrefix } from '../../xml/namespaces';
import { isElement, type XmlElement } from '../../xml/nodes';
import { withoutIndentation } from '../output/tree-writer';
import { Unwritable } from '../output/unwritable';
import type { WriteScope } from './write-scope';

/** An `@XmlAny` element as it has to be written here to read back the same. */
export function adoptElement(value: unknown, scope: WriteScope): XmlElement {
  const element = value as XmlElement | null | undefined;
  if (element?.kind !== 'element' || !Array.isArray(element.attributes) || !Array.isArray(element.children)) {
    throw new Unwritable(`expected an XmlElement, but got ${describeValue(value)}`);
  }
  const inherited = inheritedPrefixes(element);
  for (const prefix of inherited) {
    if (!scope.bindings.has(prefix))
      throw new Unwritable(`<${element.name}> uses the prefix ${prefix}, which is not declared`);
  }
  const leavesDefault = inherited.has('') && scope.bindings.get('') !== '';
  return {
    kind: 'element',
    name: element.name,
    attributes: leavesDefault ? [['xmlns', ''], ...element.attributes] : element.attributes,
    children: withoutIndentation(element.children),
  };
}

/** The namespace of an element that has been adopted into a scope. */
export function namespaceOf({ name, attributes }: XmlElement, scope: WriteScope): string {
  const prefix = prefixOf(name);
  const declaration = declarationName(prefix);
  return attributes.find(([key]) => key === declaration)?.[1] ?? scope.bindings.get(prefix)!;
}

/** The prefixes that an element declares, and those around it. One set of all would be copied for each such element. */
interface Declared {
  own: ReadonlySet<string>;
  above: Declared | undefined;
}

/** The prefixes that a tree uses without declaring them. */
function inheritedPrefixes(root: XmlElement): Set<string> {
  const inherited = new Set<string>();
  const queue = new Map<XmlElement, Declared | undefined>([[root, undefined]]);
  for (const [{ name, attributes, children }, above] of queue) {
    const own = attributes.flatMap(([key, uri]) => checkedDeclaration(key, uri) ?? []);
    const declared = own.length > 0 ? { own: new Set(own), above } : above;
    const prefixed = attributes
      .map(([key]) => key)
      .filter((key) => key.includes(':') && declaredPrefix(key) === undefined);
    for (const used of [name, ...prefixed]) {
      if (!isQName(used)) throw new Unwritable(`"${used}" is not a valid name`);
      const prefix = prefixOf(used);
      let at = declared;
      while (at && !at.own.has(prefix)) at = at.above;
      if (!at) inherited.add(prefix);
    }
    for (const child of children) if (child && isElement(child)) queue.set(child, declared);
  }
  return inherited;
}

function checkedDeclaration(name: string, uri: string): string | undefined {
  const prefix = declaredPrefix(name);
  const fault = prefix === undefined ? undefined : bindingFault(prefix, uri);
  if (fault) throw new Unwritable(fault);
  return prefix;
}
