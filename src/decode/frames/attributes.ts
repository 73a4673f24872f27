import { ownPath } from '../../metadata/kinds';
import { matchName } from '../../metadata/match-name';
import type { AttributeProperty, Group, PropertyPlan, TextProperty } from '../../metadata/plan';
import { matchLoosely } from '../../sax/core/match-loosely';
import type { Cursor } from '../../sax/core/sink';
import { xsiAttribute } from '../../sax/core/xsi-attribute';
import { expandedName, localOf } from '../../xml/names';
import { isInstruction, XMLNS_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces';
import type { XmlAttribute } from '../../xml/nodes';
import { setOwn } from '../../xml/set-own';
import type { Binding } from './binding';
import { skipAttribute } from '../hints/explain-skipped';
import type { Position } from './position';
import { NoValue, readScalar } from './read-scalar';
import { put, type Cell } from './cells';

/** Gives an element's attributes to the properties of its group, `from` an index on. A scalar's element has no group. */
export function bindAttributes(
  binding: Binding,
  group: Group | undefined,
  attributes: readonly XmlAttribute[],
  element: Position,
  at: Cursor,
  from = 0,
): void {
  for (let i = from; i < attributes.length; i++) {
    const name = attributes[i][0];
    const value = attributes[i][1];
    const uri = at.scope.hasQualifiedAttributes ? at.scope.attributeUri(name) : '';
    if (uri === XMLNS_NAMESPACE) continue;
    const local = uri === '' ? name : localOf(name);
    const named = group?.attributesByName.get(local);
    const property =
      matchName(named, uri, '') ??
      (uri === XSI_NAMESPACE
        ? undefined
        : matchLoosely(named, uri, binding.context.ignoresNamespaces, at.scope.aliases));

    if (property) {
      const repeat = binding.has(property) ? otherName(group!, property, attributes, i) : undefined;
      bindText(binding, property, value, element, at, repeat);
    } else if (group?.anyAttributes && !isInstruction(uri, local)) {
      at.allowance.copy('copies of namespaces', uri);
      if (!binding.has(group.anyAttributes)) binding.add(group.anyAttributes, {}, element);
      setOwn(binding.current(group.anyAttributes) as Record<string, string>, expandedName(uri, local), value);
    } else if (uri !== XSI_NAMESPACE) {
      skipAttribute(binding, group, element, name, uri);
    }
  }
}

/** Says so if an earlier attribute of the element is the same property under another name. */
function otherName(
  group: Group,
  property: AttributeProperty,
  attributes: readonly XmlAttribute[],
  index: number,
): string | undefined {
  const earlier = attributes.find(([name]) =>
    group.attributesByName.get(localOf(name))?.includes(property),
  )![0];
  const [name] = attributes[index];
  return earlier === name
    ? undefined
    : `the attributes ${earlier} and ${name} are both names of ${property.label}, which takes only one`;
}

/** Gives an attribute's value, or an element's own text, to its property. `repeat` is the message if it has one already. */
export function bindText(
  binding: Binding,
  property: AttributeProperty | TextProperty,
  text: string,
  element: Position,
  at: Cursor,
  repeat?: string,
): void {
  const cell = binding.cellOf(property);
  if (cell.place !== undefined) {
    const message = repeat ?? `${subject(property, element)} may occur only once`;
    binding.reporter.repeated(property, message, element, ownPath(property));
    if (binding.context.repeated !== 'last') return;
  }
  giveOwn(binding, cell, readScalar(property.scalar, text, at), element);
}

/** Gives what {@link readScalar} made of an attribute or of an element's own text to its property, or reports it. */
export function giveOwn(binding: Binding, cell: Cell, read: unknown, element: Position): void {
  const { property } = cell;
  if (!(read instanceof NoValue)) return put(cell, read, element);
  if (read.complaint === undefined && property.absence.isAllowed) return put(cell, undefined, element);
  const message = read.complaint ?? `${subject(property, element)} is empty, but needs a value`;
  binding.reporter.fail(property, 'type', message, element, ownPath(property));
}

function subject(property: PropertyPlan, element: Position): string {
  return property.kind === 'attribute' ? `the attribute ${property.name.local}` : `<${element.local}>`;
}

export function isNil(attributes: readonly XmlAttribute[], at: Cursor): boolean {
  const value = xsiAttribute('nil', attributes, at);
  return value !== undefined && (value === '1' || value.toLowerCase() === 'true');
}
