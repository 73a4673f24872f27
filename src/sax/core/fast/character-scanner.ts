import { PREDEFINED_ENTITIES, referencedCharacter } from '../../../xml/characters';
import type { Name } from '../name';
import { BYTES, type ByteWindow, VIEW } from './byte-window';
import { afterName, findName, learnName } from './name-table';

export const enum Scan {
  /** What a scan gives for a token that it leaves to saxes. */
  declined = -1,
}

function byteTable(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}

// V8 takes these for constants, but not the exports of a CommonJS module.
const bytes = BYTES;
const view = VIEW;
const IN_NAME = byteTable(/[\w.:\x80-\xFF-]/);
const MEANS_NOTHING = byteTable(/[^\0-\x1F\x7F-\xFF"'&<\]-]/);
/** `amp;` as one word. */
const AMP = 0x3b706d61;
const LONGEST_REFERENCE = '#x10FFFF'.length;

/** What kind of characters are being scanned, by the byte that may end them. */
export const enum Run {
  text = 0x3c,
  doubleQuoted = 0x22,
  singleQuoted = 0x27,
  comment = 0x2d,
  cdata = 0x5d,
}

/**
 * Scans the runs of characters that tokens are made of, in a window of bytes, and keeps count of lines. Each scan takes
 * the index of a byte and gives that of the byte after its run.
 */
export class CharacterScanner {
  /** What {@link name} found last. */
  found: Name | undefined = undefined;
  /** The last run's value is this text, what was last replaced if anything was, and the chunk from `restFrom` on. */
  private resolved = '';
  private replacement = '';
  private restFrom = 0;

  constructor(
    readonly window: ByteWindow,
    private readonly chunk: string,
    private readonly maxName: number,
    /** Add it to the index of the next byte for its index in the chunk. */
    public shift: number,
    public line: number,
    /** Add it to the index of the next byte for its column. */
    public columnShift: number,
  ) {}

  name(start: number): number {
    let hash = 0;
    let end = start;
    for (let byte; IN_NAME[(byte = bytes[end])] === 1; end++) hash = (Math.imul(hash, 31) + byte) | 0;
    const length = end - start;
    const name = findName(start, length, hash) ?? this.learn(start, end, hash);
    if (name === undefined || length > this.maxName) return Scan.declined;
    this.found = name;
    if (name.extra > 0) this.narrow(name.extra);
    return end;
  }

  /** The name and the `>` of an end tag. */
  closing(start: number, name: Name): number {
    const end = afterName(start, name);
    if (end === start || bytes[end] !== 0x3e) return Scan.declined;
    if (name.extra > 0) this.narrow(name.extra);
    return end + 1;
  }

  spaces(start: number): number {
    for (let i = start; ;) {
      const byte = bytes[i];
      if (byte > 0x20) return i;
      if (byte === 0x0a || byte === 0x0d) i = this.endLine(i) + 1;
      else if (byte === 0x20 || byte === 0x09) i = afterRepeats(i, byte);
      else return i;
    }
  }

  /** Up to the delimiter that ends the run. {@link valueUpTo} then gives what it says. */
  characters(start: number, run: Run): number {
    this.replacement = '';
    this.restFrom = start + this.shift;
    for (let i = start; ; i++) {
      while (MEANS_NOTHING[bytes[i]] === 1) i++;
      if (bytes[i] === run && (run === Run.text || this.endsRun(i, run))) return i;
      i = this.special(i, run);
      if (i === Scan.declined) return Scan.declined;
    }
  }

  valueUpTo(end: number): string {
    const rest = this.chunk.slice(this.restFrom, end + this.shift);
    // Unlike `+`, this gives one flat string, which is less to keep and quicker to match.
    return this.replacement.length === 0 ? rest : [this.resolved, this.replacement, rest].join('');
  }

  startsWith(text: string, start: number): boolean {
    return this.chunk.startsWith(text, start + this.shift);
  }

  private learn(start: number, end: number, hash: number): Name | undefined {
    if (end >= this.window.length) return undefined;
    let units = 0;
    for (let i = start; i < end; i++) if ((bytes[i] & 0xc0) !== 0x80) units++;
    const first = start + this.shift;
    return learnName(start, end - start, hash, this.chunk.slice(first, first + units));
  }

  private endsRun(index: number, run: Run): boolean {
    if (run === Run.comment) return bytes[index + 1] === run;
    return run !== Run.cdata || (bytes[index + 1] === run && bytes[index + 2] === 0x3e);
  }

  /** Passes a character that may need counting or replacing, and gives the index of its last byte. */
  private special(index: number, run: Run): number {
    const byte = bytes[index];
    const isLiteral = run === Run.comment || run === Run.cdata;
    if (byte >= 0x80) return this.nonAscii(index);
    if (byte === 0x26 /* & */ && !isLiteral) return this.reference(index);
    if (byte === 0x3c /* < */) return isLiteral ? index : Scan.declined;
    if (byte === 0x5d /* ] */)
      return run === Run.text && this.endsRun(index, Run.cdata) ? Scan.declined : index;
    if (byte >= 0x20) return byte === 0x7f ? Scan.declined : index;
    if (byte !== 0x09 && byte !== 0x0a && byte !== 0x0d) return Scan.declined;
    const last = byte === 0x09 ? index : this.endLine(index);
    if (run === Run.doubleQuoted || run === Run.singleQuoted) this.replace(index, last, ' ');
    else if (byte === 0x0d) this.replace(index, last, '\n');
    return last;
  }

  /** Only the characters that XML 1.0 and 1.1 both take as they are. */
  private nonAscii(index: number): number {
    const code = this.chunk.charCodeAt(index + this.shift);
    if (code < 0xa0 || code === 0x2028 || code >= 0xfffe) return Scan.declined;
    const extra = bytes[index] >= 0xf0 ? 3 : code >= 0x800 ? 2 : 1;
    this.narrow(extra);
    if (extra === 3) this.shift++;
    return index + extra;
  }

  /** Takes note of bytes that are no characters of their own. */
  private narrow(extra: number): void {
    this.shift -= extra;
    this.columnShift -= extra;
  }

  private endLine(index: number): number {
    const last = bytes[index] === 0x0d && bytes[index + 1] === 0x0a ? index + 1 : index;
    this.line++;
    this.columnShift = 0 - last;
    return last;
  }

  /** Only the references that need no DTD and no option. */
  private reference(ampersand: number): number {
    const { shift } = this;
    if (view.getInt32(ampersand + 1, true) === AMP && this.maxName >= 3)
      return this.replace(ampersand, ampersand + 4, '&');
    let end = ampersand + 1;
    while (IN_NAME[bytes[end]] === 1 || bytes[end] === 0x23 /* # */) end++;
    if (bytes[end] !== 0x3b /* ; */ || end - ampersand - 1 > Math.min(LONGEST_REFERENCE, this.maxName))
      return Scan.declined;
    const name = this.chunk.slice(ampersand + 1 + shift, end + shift);
    const character = PREDEFINED_ENTITIES.get(name) ?? referencedCharacter(name);
    return character === undefined ? Scan.declined : this.replace(ampersand, end, character);
  }

  private replace(first: number, last: number, text: string): number {
    const before = this.chunk.slice(this.restFrom, first + this.shift);
    this.resolved = this.replacement.length === 0 ? before : this.resolved + this.replacement + before;
    this.replacement = text;
    this.restFrom = last + 1 + this.shift;
    return last;
  }
}

/** Passes an indentation a word at a time. */
function afterRepeats(start: number, byte: number): number {
  const word = Math.imul(byte, 0x01010101);
  for (let i = start; ; i += 4) {
    const difference = view.getInt32(i) ^ word;
    if (difference !== 0) return i + (Math.clz32(difference) >> 3);
  }
}
