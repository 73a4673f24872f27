import { byteEncoder, canWrite } from '../encode/charset';
import { quote } from '../errors/describe';
import { encodingOf, isWide } from '../input/encodings';
import { isHighSurrogate } from '../xml/characters';
import { ReferenceWriter } from './reference-writer';

const DECLARATION = /^(\s*<\?xml\s+version\s*=\s*(?:"[^"]*"|'[^']*'))(?:\s+encoding\s*=\s*["']([^"']*)["'])?/;
/** How far into a text the end of its declaration is waited for. */
const HEAD_LENGTH = 4096;

/** Refuses a charset that no document can be sent in. */
export function checkCharset(charset: string | undefined): void {
  if (charset === undefined) return;
  const encoding = /^[A-Za-z][\w.-]*$/.test(charset) ? encodingOf(charset) : undefined;
  if (encoding === undefined || (isWide(encoding) && !canWrite(charset)))
    throw new TypeError(`The charset ${quote(charset)} cannot be written. Use another, such as utf-8.`);
}

/**
 * Turns a document's text into bytes that agree with its declaration and with {@link charset}, which is for the header.
 * That is the charset that was asked for, or else the declared one. https://www.rfc-editor.org/rfc/rfc7303#section-3.1
 */
export class Transcoder {
  /** Settled once the first bytes have been given. */
  charset = 'utf-8';
  private held = '';
  private toBytes: ((text: string) => Uint8Array) | undefined;
  private references: ReferenceWriter | undefined;

  constructor(private readonly asked: string | undefined) {
    checkCharset(asked);
  }

  /** A whole document. It stays a string if the platform, which writes UTF-8, would give the same bytes. */
  whole(document: string): string | Uint8Array {
    const text = this.start(document);
    if (isUtf8(this.charset) || (!isWide(encodingOf(this.charset)!) && !/[^\0-\x7F]/.test(text))) return text;
    return this.convert(text, true);
  }

  /** The next chunk of a document. A few characters may be held back until the `last`. */
  write(chunk: string, last = false): Uint8Array {
    let text = this.held + chunk;
    if (!this.toBytes) {
      if (!last && endsInDeclaration(text)) {
        this.held = text;
        return new Uint8Array();
      }
      text = this.start(text);
    }
    this.held = !last && isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : '';
    return this.convert(this.held ? text.slice(0, -1) : text, last);
  }

  private convert(text: string, last: boolean): Uint8Array {
    return this.toBytes!(this.references?.write(text, last) ?? text);
  }

  /** Settles the charset, and gives the start of the text with a declaration that names it. */
  private start(head: string): string {
    const text = head.replace(/^\uFEFF/, '');
    const [declaration, opening, declared] = DECLARATION.exec(text) ?? [];
    const isUsable = declared !== undefined && /^[A-Za-z][\w.-]*$/.test(declared) && canWrite(declared);
    const charset = (this.charset = this.asked ?? (isUsable && !isUtf8(declared) ? declared : 'utf-8'));
    // A charset such as Shift_JIS is written as the ASCII that it includes.
    const written = canWrite(charset) ? charset : 'us-ascii';
    this.toBytes = byteEncoder(written);
    if (!encodingOf(written)!.startsWith('utf-'))
      this.references = new ReferenceWriter(charset, repertoireOf(written));

    const isRight = isUtf8(charset)
      ? isUtf8(declared ?? 'UTF-8')
      : declared?.toLowerCase() === charset.toLowerCase();
    const mark = isUtf8(charset) && text !== head ? '\uFEFF' : '';
    if (declaration === undefined || isRight) return mark + text;
    return `${mark}${opening} encoding="${isUtf8(charset) ? 'UTF-8' : charset}"${text.slice(declaration.length)}`;
  }
}

export function isUtf8(charset: string): boolean {
  return encodingOf(charset) === 'utf-8';
}

function endsInDeclaration(text: string): boolean {
  return text.length < HEAD_LENGTH && !text.includes('>') && '<?xml'.startsWith(text.trimStart().slice(0, 5));
}

function repertoireOf(charset: string): (character: string) => boolean {
  const toBytes = byteEncoder(charset);
  const known = new Map<string, boolean>();
  const test = (character: string): boolean => {
    try {
      return toBytes(character).length === 1;
    } catch {
      return false;
    }
  };
  return (character) => {
    if (!known.has(character)) known.set(character, test(character));
    return known.get(character)!;
  };
}
