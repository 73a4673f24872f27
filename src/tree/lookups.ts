import { XmlError } from '../errors/xml-error';
import { NOWHERE, type Place } from '../errors/xml-issue';
import { isBlank } from '../xml/characters';
import { localOf } from '../xml/names';
import { isElement, type XmlElement, type XmlNode } from '../xml/nodes';

/** The child elements of a plain element are plain, and those of a located one are located. */
type ChildOf<E extends XmlElement> = Extract<E['children'][number], XmlElement>;

const MAX_LISTED = 20;

/** An attribute's value, or `undefined`. */
export function findAttribute(node: XmlElement, name: string): string | undefined {
  return node.attributes.find((pair) => pair[0] === name)?.[1];
}

/** An attribute's value. If it is absent, the `XmlError` lists the attributes that are there. */
export function attribute(node: XmlElement, name: string): string {
  const value = findAttribute(node, name);
  if (value !== undefined) return value;
  throw notFound(
    node,
    `attribute ${name}`,
    'attributes',
    node.attributes.map((pair) => pair[0]),
  );
}

/** The child elements, or those of a name. A string matches in any letter case, and `*:name` under any prefix. */
export function children<E extends XmlElement>(node: E, name?: string | RegExp): ChildOf<E>[] {
  return node.children.filter(matcher(name)) as ChildOf<E>[];
}

/** The first child element of a name, matched as {@link children} does, or `undefined`. */
export function findChild<E extends XmlElement>(node: E, name: string | RegExp): ChildOf<E> | undefined {
  return node.children.find(matcher(name)) as ChildOf<E> | undefined;
}

/** The first child element of a name. If there is none, the `XmlError` lists the children that are there. */
export function firstChild<E extends XmlElement>(node: E, name: string | RegExp): ChildOf<E> {
  const child = findChild(node, name);
  if (child) return child;
  throw notFound(node, `child ${String(name)}`, 'children', childNames(node));
}

/** An element's own text. If it has none, or only the indentation of its children, an `XmlError` is thrown. */
export function text(node: XmlElement): string {
  const own = ownText(node);
  if (own !== '' && !(isBlank(own) && node.children.some(isElement))) return own;
  throw notFound(node, 'text', 'children', childNames(node));
}

export function ownText(node: XmlElement): string {
  return node.children
    .map((child) => (typeof child === 'string' ? child : child.kind === 'cdata' ? child.text : ''))
    .join('');
}

function childNames(node: XmlElement): string[] {
  return children(node).map((child) => child.name);
}

function matcher(name: string | RegExp | undefined): (node: XmlNode) => boolean {
  if (name === undefined) return isElement;
  // Unlike `test`, `search` keeps no state in a pattern with the `g` flag.
  if (typeof name !== 'string') return (node) => isElement(node) && node.name.search(name) >= 0;
  const anyPrefix = name.startsWith('*:');
  const wanted = (anyPrefix ? name.slice(2) : name).toLowerCase();
  return (node) => isElement(node) && (anyPrefix ? localOf(node.name) : node.name).toLowerCase() === wanted;
}

function notFound(
  node: XmlElement & Partial<Place>,
  wanted: string,
  kind: string,
  present: string[],
): XmlError {
  const names = [...new Set(present)];
  const listed = names.slice(0, MAX_LISTED).join(', ') + (names.length > MAX_LISTED ? ', …' : '');
  const { line = NOWHERE.line, column = NOWHERE.column } = node;
  const where = line > 0 ? ` at ${line}:${column}` : '';
  const message = `<${node.name}>${where} has no ${wanted}; ${listed ? `its ${kind} are ${listed}` : `it has no ${kind}`}`;
  return new XmlError(message, [{ code: 'missing', message, path: '', property: '', line, column }]);
}
