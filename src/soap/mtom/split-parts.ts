import { quote } from '../../errors/describe';
import { fromCodeUnits } from '../../input/bytes';
import { bareId, type SoapAttachment } from './attachment';
import { messageError } from './message-error';
import { decodeTransfer } from './transfer-encoding';

/** A part takes far more memory than its five bytes at least. One with a boundary and an id has more bytes than this. */
const BYTES_PER_PART = 50;
const MIN_PARTS = 1000;
/** What Node allows the headers of a whole request. */
const MAX_HEADER_BYTES = 16 * 1024;

/** The parts of a multipart body. https://www.rfc-editor.org/rfc/rfc2046#section-5.1.1 */
export function splitParts(bytes: Uint8Array, boundary: string, source?: string): SoapAttachment[] {
  // One character for each byte, so that an offset holds in both.
  const text = fromCodeUnits(bytes);
  let delimiter = findDelimiter(text, boundary, 0);
  if (!delimiter)
    throw messageError('syntax', `the multipart body does not hold its boundary ${quote(boundary)}`, source);
  // Where lines end in a bare line feed, a carriage return before one belongs to the data.
  const hasReturns = text[delimiter.end - 2] === '\r';
  const parts: SoapAttachment[] = [];
  const most = Math.max(MIN_PARTS, Math.floor(bytes.length / BYTES_PER_PART));
  while (!delimiter.isLast) {
    if (parts.length === most)
      throw messageError(
        'limit',
        `the multipart body has more than ${most} parts, the limit for its size`,
        source,
      );
    const fail = (fault: string): Error =>
      messageError('syntax', `part ${parts.length + 1} of the multipart body ${fault}`, source);
    const start: number = delimiter.end;
    delimiter = findDelimiter(text, boundary, start);
    if (!delimiter) throw fail('is cut off: no closing boundary follows it');
    const head = text.slice(start, delimiter.start);
    const blank = /(?:^|\n)\r?\n|\n$|^$/.exec(head)!;
    if (blank.index > MAX_HEADER_BYTES) {
      const message = `part ${parts.length + 1} of the multipart body has more than ${MAX_HEADER_BYTES} bytes of headers`;
      throw messageError('limit', message, source);
    }
    const headers = readHeaders(head.slice(0, blank.index), fail);
    const end = delimiter.start - (hasReturns && text[delimiter.start - 2] === '\r' ? 2 : 1);
    const content = bytes.subarray(start + blank.index + blank[0].length, end);
    parts.push({
      id: bareId(headers.get('content-id') ?? headers.get('content-location') ?? ''),
      contentType: headers.get('content-type') ?? 'text/plain',
      data: decodeTransfer(content, headers.get('content-transfer-encoding'), fail),
    });
  }
  return parts;
}

/** The next line that is the boundary and nothing more. */
function findDelimiter(
  text: string,
  boundary: string,
  from: number,
): { start: number; end: number; isLast: boolean } | undefined {
  const dashed = `--${boundary}`;
  const rest = /--[ \t]*(?:[\r\n]|$)|[ \t]*\r?\n/y;
  for (let start = text.indexOf(dashed, from); start >= 0;) {
    rest.lastIndex = start + dashed.length;
    const found = (start === 0 || text[start - 1] === '\n') && rest.exec(text);
    if (found) return { start, end: rest.lastIndex, isLast: found[0].startsWith('--') };
    const lineEnd = text.indexOf('\n', start);
    start = lineEnd < 0 ? -1 : text.indexOf(dashed, lineEnd);
  }
  return undefined;
}

function readHeaders(text: string, fail: (fault: string) => Error): Map<string, string> {
  const headers = new Map<string, string>();
  for (const line of text === '' ? [] : text.replace(/\r?\n(?=[ \t])/g, '').split('\n')) {
    const [opening, name] = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:/.exec(line) ?? [];
    if (!opening) throw fail('has a line that is no header before the empty line that ends its headers');
    headers.set(name.toLowerCase(), line.slice(opening.length).trim());
  }
  return headers;
}
