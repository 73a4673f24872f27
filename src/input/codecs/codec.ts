import { concatBytes, copyFrom, NO_BYTES } from '../bytes';

/** Text up to the first bytes that do not fit, if there are any. */
export interface Decoded {
  text: string;
  failed: boolean;
  /** The bytes end inside a character. */
  isPartial?: boolean;
}

/** Decodes one document, chunk by chunk. */
export type Codec = (bytes: Uint8Array, last: boolean) => Decoded;

/** Makes a codec of a function that says how many bytes it `used`, by keeping the rest for the next chunk. */
export function carryingRest(decode: (bytes: Uint8Array) => Decoded & { used: number }): Codec {
  let rest = NO_BYTES;
  return (chunk, last) => {
    const bytes = concatBytes(rest, chunk);
    const { text, failed, used } = decode(bytes);
    rest = copyFrom(bytes, used);
    return { text, failed: failed || (last && rest.length > 0), isPartial: rest.length > 0 };
  };
}

/** Cuts text at the first character that marks bad bytes. */
export function upTo(bad: RegExp, text: string): Decoded {
  const index = text.search(bad);
  return index < 0 ? { text, failed: false } : { text: text.slice(0, index), failed: true };
}
