import type { XmlName } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import { xsiAttribute } from '../../sax/core/xsi-attribute';
import { copyString } from '../../xml/copy-string';
import { isNCName, localOf, prefixOf } from '../../xml/names';
import type { XmlAttribute } from '../../xml/nodes';

const PREFIX = /(?<![\p{ID_Continue}.-])([\p{ID_Continue}.-]+):(?=[\p{ID_Start}_*])/gu;

/** The name in an element's `xsi:type`, unless that is no name or its prefix is not declared. */
export function typeOf(attributes: readonly XmlAttribute[], at: Cursor): XmlName | undefined {
  const given = xsiAttribute('type', attributes, at);
  if (given === undefined || !isNCName(localOf(given))) return undefined;
  const name = copyString(given);
  const uri = at.scope.resolve(prefixOf(name));
  if (uri === undefined) return undefined;
  return {
    uri: inClasses(uri, at),
    local: localOf(name),
    prefix: prefixOf(name) || undefined,
    alsoReads: 'nothing',
  };
}

/** Adds the declared prefixes that a text uses, as a name or an XPath does. */
export function addPrefixes(
  text: unknown,
  at: Cursor,
  found?: Map<string, string>,
): Map<string, string> | undefined {
  if (typeof text !== 'string' || !text.includes(':')) return found;
  // `matchAll` would copy the expression for every time of day and every URL.
  PREFIX.lastIndex = 0;
  for (let match; (match = PREFIX.exec(text));) {
    const prefix = match[1];
    const uri = prefix === 'xml' ? undefined : at.scope.resolve(prefix);
    if (uri) (found ??= new Map()).set(copyString(prefix), inClasses(uri, at));
  }
  return found;
}

/** It is a copy, since a slice would keep the document alive. */
function inClasses(uri: string, { scope }: Cursor): string {
  return scope.aliases?.get(uri) ?? copyString(uri);
}
