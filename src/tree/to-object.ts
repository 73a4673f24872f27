import { isBytes } from '../input/bytes';
import type { XmlInput } from '../input/read-options';
import { trim } from '../xml/characters';
import { declaredPrefix } from '../xml/namespaces';
import { isElement, type XmlElement } from '../xml/nodes';
import { setOwn } from '../xml/set-own';
import { children, ownText } from './lookups';
import { parseTree, type TreeOptions } from './parse-tree';

/** What an element becomes in {@link toObject}. */
export type XmlValue = string | null | XmlValue[] | XmlObject;

/** Elements and attributes by name. */
export interface XmlObject {
  [name: string]: XmlValue;
}

/**
 * A document as nested objects, for a quick look. Values are trimmed strings, repeats become a list, and an empty
 * element is `null`. Attributes are `-name`, and then the content is under `#content`. Text beside child elements is `#text`.
 *
 * @example
 * toObject('<foo><bar>123</bar></foo>'); // { foo: { bar: '123' } }
 */
export function toObject(input: XmlInput | XmlElement, options?: TreeOptions): XmlObject {
  const isTree = typeof input === 'object' && input !== null && !isBytes(input) && isElement(input);
  const root = isTree ? input : parseTree(input as XmlInput, options);
  const result: XmlObject = {};
  // A queue in place of recursion, so that a raised depth limit cannot overflow the stack.
  const queue: [XmlElement, XmlObject][] = [[root, result]];
  for (const [element, parent] of queue) {
    const text = trim(ownText(element));
    const elements = children(element);
    const members: XmlObject = text ? { '#text': text } : {};
    for (const child of elements) queue.push([child, members]);
    add(parent, element.name, withAttributes(element, elements.length > 0 ? members : text || null));
  }
  return result;
}

function withAttributes(element: XmlElement, content: XmlValue): XmlValue {
  const attributes = element.attributes.filter(([name]) => declaredPrefix(name) === undefined);
  if (attributes.length === 0) return content;
  return {
    ...Object.fromEntries(attributes.map(([name, value]) => [`-${name}`, value])),
    '#content': content,
  };
}

function add(parent: XmlObject, name: string, value: XmlValue): void {
  const earlier = parent[name];
  if (!Object.hasOwn(parent, name)) setOwn(parent, name, value);
  else if (Array.isArray(earlier)) earlier.push(value);
  else setOwn(parent, name, [earlier, value]);
}
