import { type Codec, upTo } from './codec';

/** Node reads some bytes that it has no table for as control or private-use characters, in place of failing. */
const NEVER_MEANT: Record<string, RegExp> = {
  big5: /[\x80-\x9F\uE000-\uF8FF]/,
  'euc-jp': /[\x80-\x9F\uE000-\uF8FF]/,
};

/** The platform's decoder twice: the strict one tells whether bytes fit, the lenient one where they stop. */
export function multiByteCodec(encoding: string): Codec {
  const strict = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const lenient = new TextDecoder(encoding, { ignoreBOM: true });
  const neverMeant = NEVER_MEANT[encoding];
  return (bytes, last) => {
    // Only a last byte that gives no text shows that a character is incomplete.
    const head = lenient.decode(bytes.subarray(0, -1), { stream: true });
    const tail = lenient.decode(bytes.subarray(-1), { stream: !last });
    let text = head + tail;
    let failed = false;
    try {
      strict.decode(bytes, { stream: !last });
    } catch {
      text = upTo(/\uFFFD/, text).text;
      failed = true;
    }
    const meant = neverMeant ? upTo(neverMeant, text) : { text, failed };
    return { text: meant.text, failed: failed || meant.failed, isPartial: tail === '' && !last };
  };
}
