import { Fault } from '../errors/fault';
import { detectEncoding } from '../input/detect-encoding';
import { encodingOf, isWide } from '../input/encodings';
import { isUtf8 } from './transcoder';

/**
 * The charset for the header of bytes that go out unchanged, since they may be signed. A receiver believes the header
 * over the declaration, so the one that was asked for gives way where the bytes name another and are not plainly in it.
 */
export function trueCharset(head: Uint8Array, asked: string): string {
  const own = namedBy(head);
  if (own === undefined || own.toLowerCase() === asked.toLowerCase()) return asked;
  if (isWide(encodingOf(own)!)) return own;
  if (isUtf8(own) && isUtf8(asked)) return asked;
  const isAscii = head.every((byte) => byte < 0x80);
  if (isAscii || isWide(encodingOf(asked) ?? '')) return own;
  if (isUtf8(own)) return fitsUtf8(head) ? own : asked;
  return isUtf8(asked) && fitsUtf8(head) ? asked : own;
}

function namedBy(head: Uint8Array): string | undefined {
  try {
    const { label, origin } = detectEncoding(head, true, {})!;
    // UTF-16LE and UTF-16BE are for bytes without a mark. https://www.rfc-editor.org/rfc/rfc7303#section-3.3
    if (origin === 'the byte-order mark') return label.replace(/[LB]E$/, '');
    return origin === '' ? undefined : label;
  } catch (error) {
    // They are compressed, or in an encoding that only the receiver knows.
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

function fitsUtf8(head: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: true });
    return true;
  } catch {
    return false;
  }
}
