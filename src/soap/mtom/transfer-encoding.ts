import { base64Binary } from '../../converters/binary';
import { quote } from '../../errors/describe';
import { copyFrom, fromCodeUnits } from '../../input/bytes';

/** The bytes of a part, in a buffer of their own. https://www.rfc-editor.org/rfc/rfc2045#section-6 */
export function decodeTransfer(
  content: Uint8Array,
  encoding: string | undefined,
  fail: (fault: string) => Error,
): Uint8Array {
  const name =
    encoding
      ?.replace(/\([^()]*\)/g, '')
      .trim()
      .toLowerCase() || 'binary';
  if (['binary', '8bit', '7bit'].includes(name)) return copyFrom(content, 0);
  if (name === 'quoted-printable') {
    // Space at the end of a line was added on the way.
    const lines = fromCodeUnits(content).replace(/(?<![ \t])[ \t]+(?=\r?\n|$)/g, '');
    const text = lines.replace(/=(?:([\da-f]{2})|\r?\n|$)/gi, (_, hex?: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : '',
    );
    return Uint8Array.from(text, (character) => character.charCodeAt(0));
  }
  if (name !== 'base64') throw fail(`has the unknown Content-Transfer-Encoding ${quote(name)}`);
  try {
    return base64Binary.parse(fromCodeUnits(content), { resolve: () => undefined });
  } catch {
    throw fail('is not the base64 that its Content-Transfer-Encoding says');
  }
}
