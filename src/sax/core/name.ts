import { Cache } from '../../xml/cache';
import { intern } from '../../xml/intern';
import { isQName, localOf, prefixOf } from '../../xml/names';

/** The name of a tag or attribute, taken apart once for all its occurrences. */
export interface Name {
  readonly text: string;
  readonly hasColon: boolean;
  readonly prefix: string;
  readonly local: string;
  /** It has a colon or is `xmlns`, so that namespaces have a say in it. */
  readonly isQualified: boolean;
  readonly isQName: boolean;
  /** Where the fast lane's table has it, or 0, and how many more bytes than characters it has there. */
  entry: number;
  extra: number;
}

const known = /* @__PURE__ */ new Cache<string, Name>(() => new Map());

/** The parts of a text that is known to be a name. */
export function nameOf(text: string): Name {
  const found = known.get(text);
  if (found) return found;
  const name = split(intern(text));
  return known.set(name.text, name);
}

function split(text: string): Name {
  const hasColon = text.includes(':');
  return {
    entry: 0,
    extra: 0,
    text,
    hasColon,
    prefix: hasColon ? intern(prefixOf(text)) : '',
    local: hasColon ? intern(localOf(text)) : text,
    isQualified: hasColon || text === 'xmlns',
    isQName: !hasColon || isQName(text),
  };
}
