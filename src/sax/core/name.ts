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

/** These bound the cache, so that a stream of ever new names cannot fill the memory. */
const MAX_KNOWN = 4096;
export const MAX_KNOWN_LENGTH = 128;

const known = new Map<string, Name>();

/** The parts of a text that is known to be a name. */
export function nameOf(text: string): Name {
  let name = known.get(text);
  if (name) return name;
  name = split(intern(text));
  if (known.size === MAX_KNOWN) known.clear();
  if (text.length <= MAX_KNOWN_LENGTH) known.set(name.text, name);
  return name;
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
