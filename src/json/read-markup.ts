import { miswritten } from '../converters/converter';
import { render } from '../encode/render';
import { entriesOf } from '../metadata/dictionary';
import { parseTree } from '../tree/parse-tree';
import type { XmlElement } from '../xml/nodes';
import { refuseForbidden } from './read-scalar';

/** An element of `@XmlAny`. Writing and reading it checks it, and leaves nothing that a tree does not have. */
export function readJsonElement(given: unknown): XmlElement {
  if ((given as Partial<XmlElement> | null)?.kind !== 'element')
    throw miswritten(given, "a node of the kind 'element'");
  return parseTree(render(given as XmlElement), { comments: true });
}

/** The value of `@XmlAnyAttr`. */
export function readJsonAttributes(given: unknown): Record<string, string> {
  const entries = entriesOf(given);
  if (!entries) throw miswritten(given, 'an object');
  return Object.fromEntries(entries.map(([name, value]) => [readJsonText(name), readJsonText(value)]));
}

export function readJsonText(given: unknown): string {
  if (typeof given !== 'string') throw miswritten(given, 'a string');
  refuseForbidden(given);
  return given;
}
