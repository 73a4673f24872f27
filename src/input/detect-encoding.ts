import { quote } from '../errors/describe';
import { Fault } from '../errors/fault';
import { fromCodeUnits } from './bytes';
import { encodingOf, isWide } from './encodings';
import type { ReadOptions } from './read-options';

/** An encoding, and for messages, how it was named and by what. */
export interface Detected {
  encoding: string;
  label: string;
  origin: string;
}

/** How far into a document its declaration is looked for. */
const HEAD_LENGTH = 4096;

// https://www.w3.org/TR/xml/#sec-guessing
const MARKS: [RegExp, string][] = [
  [/^\xEF\xBB\xBF/, 'UTF-8'],
  [/^\xFF\xFE\0\0/, 'UTF-32LE'],
  [/^\0\0\xFE\xFF/, 'UTF-32BE'],
  [/^\xFF\xFE/, 'UTF-16LE'],
  [/^\xFE\xFF/, 'UTF-16BE'],
];
const UNMARKED: [RegExp, string][] = [
  [/^[<\s]\0\0\0/, 'UTF-32LE'],
  [/^\0\0\0[<\s]/, 'UTF-32BE'],
  [/^[<\s]\0/, 'UTF-16LE'],
  [/^\0[<\s]/, 'UTF-16BE'],
];
const NOT_XML: [RegExp, string][] = [
  [/^\x1F\x8B/, 'the input looks like gzip data, not XML; decompress it first'],
  [/^PK\x03\x04/, 'the input looks like a zip archive, not XML; unpack it first'],
  [/^%PDF/, 'the input looks like a PDF file, not XML'],
];

const match = (table: [RegExp, string][], head: string): string | undefined =>
  table.find(([pattern]) => pattern.test(head))?.[1];

/** Finds the encoding from a document's first bytes, or gives `undefined` while more are needed. */
export function detectEncoding(bytes: Uint8Array, last: boolean, options: ReadOptions): Detected | undefined {
  const isPlainTag = bytes[0] === 0x3c && bytes[1] > 0;
  if (bytes.length < 4 && !isPlainTag && !last) return undefined;
  const firstClose = bytes.subarray(0, HEAD_LENGTH).indexOf(0x3e);
  const head = fromCodeUnits(bytes.subarray(0, firstClose < 0 ? HEAD_LENGTH : Math.max(firstClose + 1, 4)));
  const notXml = isPlainTag ? undefined : match(NOT_XML, head);
  if (notXml) throw new Fault('syntax', notXml);

  const marked = isPlainTag ? undefined : match(MARKS, head);
  const wide = isPlainTag ? undefined : match(UNMARKED, head);
  if (options.encoding !== undefined) return named(options.encoding, 'the encoding option', marked ?? wide);
  if (marked) return named(marked, 'the byte-order mark');
  const charset = charsetOf(options.contentType);
  if (charset) return named(charset, 'the content type', wide);
  if (wide) return named(wide, 'the first bytes');

  const start = head.trimStart();
  const inDeclaration = firstClose < 0 && '<?xml'.startsWith(start.slice(0, 5));
  if (inDeclaration && !last && head.length < HEAD_LENGTH) return undefined;
  const label = declaredEncoding(start);
  const declared = label === undefined ? undefined : named(label, 'the declaration');
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  if (declared && !isWide(declared.encoding)) return declared;
  return named(
    options.defaultEncoding ?? 'UTF-8',
    options.defaultEncoding ? 'the defaultEncoding option' : '',
  );
}

/** The charset that a `Content-Type` header names. Of several, as in a header that was sent twice, the last counts. */
export function charsetOf(contentType: string | null | undefined): string | undefined {
  if (!contentType) return undefined;
  const parameters = contentType.matchAll(/;\s*([^\s=;,]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|["']?([^\s;,"']*))/g);
  const found = [...parameters].findLast(
    ([, name, quoted, bare]) => /^charset$/i.test(name) && (quoted || bare),
  );
  return (found?.[2] ?? found?.[3])?.trim() || undefined;
}

/** The encoding that the declaration at the start of a text names. */
function declaredEncoding(text: string): string | undefined {
  return /^\uFEFF?\s*<\?xml\s(?:[^>]*?\s)?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/.exec(text)?.[1];
}

/** `seen` is what the first bytes show: it gives a bare `UTF-16` its byte order. */
function named(label: string, origin: string, seen?: string): Detected {
  const encoding = encodingOf(label);
  if (encoding === undefined) {
    const message = `${origin} names the unknown encoding ${quote(label)}; set the encoding option to the one that the bytes are in`;
    throw new Fault('encoding', message);
  }
  const takesOrder =
    isWide(encoding) && !/[lb]e$/i.test(label) && seen?.toLowerCase().startsWith(encoding.slice(0, 6));
  return { encoding: takesOrder ? seen!.toLowerCase() : encoding, label, origin };
}
