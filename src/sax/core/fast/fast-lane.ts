import type { XmlAttribute } from '../../../xml/nodes';
import type { Dispatcher } from '../dispatcher';
import type { Name } from '../name';
import { NO_ATTRIBUTES } from '../tag-attributes';
import { AttributeScanner } from './attribute-scanner';
import { Byte, byteAfter, BYTES, ByteWindow } from './byte-window';
import { CharacterScanner, Run, Scan } from './character-scanner';
import { readDeclaration } from './declaration';
import { readLongText } from './long-text';

const bytes = BYTES;

/**
 * Takes the tokens that are well-formed, within the limits and whole in their chunk, each in one scan. It never reports
 * a fault: it declines the token, and saxes reads it from its start. A token's method takes the index of its first byte,
 * and gives that of the byte after it.
 */
export class FastLane {
  private scanner: CharacterScanner | undefined = undefined;
  private readonly attributes: AttributeScanner;
  /** The longest text or CDATA section that needs neither a fault nor cutting. */
  private readonly maxText: number;
  /** The offset of the chunk in the document. */
  private base = 0;
  /** Where the lane stopped last, in the window and in the chunk. */
  private leftAtByte = 0;
  private leftAtIndex = 0;

  constructor(private readonly dispatcher: Dispatcher) {
    const { limits, options } = dispatcher;
    this.attributes = new AttributeScanner(dispatcher);
    this.maxText = options.pieceLength === undefined ? limits.textLength : options.pieceLength - 1;
  }

  /** Reads a chunk from an index on, and gives the index of the first token that it declines. */
  read(chunk: string, start: number, base: number): number {
    this.base = base;
    let index = base + start === 0 ? readDeclaration(chunk, 0, 0, this.dispatcher) : start;
    while (index < chunk.length) {
      const first = this.moveTo(chunk, index);
      const goesOn = this.readWindow(this.scanner!, first);
      index = this.leftAtIndex;
      if (goesOn) continue;
      index = this.dispatcher.awaitsFragment
        ? readDeclaration(chunk, index, base, this.dispatcher)
        : readLongText(chunk, index, base, this.maxText, this.dispatcher);
      if (index === this.leftAtIndex) break;
    }
    return index;
  }

  /** Ends the work on a chunk. */
  release(): void {
    this.scanner = undefined;
  }

  /** Points the scanner at the cursor, and gives the index of its byte. */
  private moveTo(chunk: string, index: number): number {
    const { cursor, limits } = this.dispatcher;
    const last = this.scanner?.window;
    const window = last?.isIntact && index < last.end ? last : new ByteWindow(chunk, index);
    const byte = window === last ? byteAfter(this.leftAtByte, index - this.leftAtIndex) : 0;
    const { line, column } = cursor;
    this.scanner = new CharacterScanner(window, chunk, limits.nameLength, index - byte, line, column - byte);
    return byte;
  }

  /** Gives false if it stops at a token that it declines. */
  private readWindow(scanner: CharacterScanner, first: number): boolean {
    const { cursor } = this.dispatcher;
    const { window } = scanner;
    let i = first;
    let index = i + scanner.shift;
    let next = i;
    while (index < window.end && window.isIntact) {
      if (bytes[i] !== Byte.lessThan)
        next = cursor.childrenOnly ? this.blank(scanner, i) : this.text(scanner, i);
      else if (bytes[i + 1] === Byte.slash) next = this.endTag(scanner, i);
      else if (bytes[i + 1] === Byte.bang) next = this.commentOrCdata(scanner, i);
      else next = this.startTag(scanner, i);
      if (next === Scan.declined) break;
      i = next;
      index = i + scanner.shift;
      cursor.line = scanner.line;
      cursor.column = i + scanner.columnShift;
      cursor.start = this.base + index;
    }
    this.leftAtByte = i;
    this.leftAtIndex = index;
    return next !== Scan.declined;
  }

  /** Whitespace that the sink does not need. */
  private blank(scanner: CharacterScanner, start: number): number {
    const { line, columnShift } = scanner;
    const end = scanner.spaces(start);
    if (bytes[end] === Byte.lessThan && end - start <= this.maxText && !this.dispatcher.cursor.bound)
      return end;
    scanner.line = line;
    scanner.columnShift = columnShift;
    return this.text(scanner, start);
  }

  private text(scanner: CharacterScanner, start: number): number {
    const { dispatcher } = this;
    if (dispatcher.openNames.length === 0) {
      const end = scanner.spaces(start);
      return bytes[end] === Byte.lessThan || (end === scanner.window.length && bytes[end - 1] !== 0x0d)
        ? end
        : Scan.declined;
    }
    const end = scanner.characters(start, Run.text);
    if (end === Scan.declined || end - start > this.maxText) return Scan.declined;
    dispatcher.text(scanner.valueUpTo(end), this.offsetOf(scanner, end));
    return end;
  }

  private startTag(scanner: CharacterScanner, start: number): number {
    const { dispatcher } = this;
    let i = scanner.name(start + 1);
    if (i === Scan.declined) return Scan.declined;
    const name = scanner.found!;
    let attributes = NO_ATTRIBUTES;
    let hasQualified = false;
    if (bytes[i] !== Byte.greaterThan) {
      if ((i = this.attributes.scan(scanner, i)) === Scan.declined) return Scan.declined;
      ({ found: attributes, hasQualified } = this.attributes);
    }
    const isEmpty = bytes[i - 1] === Byte.slash;
    const end = this.offsetOf(scanner, ++i);
    // After a space or a line end, a child is more likely to come than the end tag.
    if (
      dispatcher.cursor.childrenOnly &&
      !isEmpty &&
      !hasQualified &&
      bytes[i] > 0x20 &&
      bytes[i] !== Byte.lessThan
    ) {
      const after = this.leaf(scanner, i, name, attributes);
      if (after !== Scan.declined) return after;
    }
    if (dispatcher.openNames.length === 0) {
      if (dispatcher.sawRoot) return Scan.declined;
      dispatcher.startRoot(name);
    }
    dispatcher.startElement(name, attributes, hasQualified, end);
    if (isEmpty) dispatcher.endElement(end);
    return i;
  }

  /** Takes the rest of an element that holds only text. If it declines, the scanner is back at the start of that. */
  private leaf(scanner: CharacterScanner, start: number, tag: Name, attributes: XmlAttribute[]): number {
    const { shift, line, columnShift } = scanner;
    const end = scanner.characters(start, Run.text);
    if (end !== Scan.declined && bytes[end + 1] === Byte.slash && end - start <= this.maxText) {
      const text = scanner.valueUpTo(end);
      const after = scanner.closing(end + 2, tag);
      if (
        after !== Scan.declined &&
        this.dispatcher.leaf(tag, attributes, text, this.offsetOf(scanner, after))
      )
        return after;
    }
    scanner.shift = shift;
    scanner.line = line;
    scanner.columnShift = columnShift;
    return Scan.declined;
  }

  private endTag(scanner: CharacterScanner, start: number): number {
    const { dispatcher } = this;
    const { openNames } = dispatcher;
    if (openNames.length === 0) return Scan.declined;
    const end = scanner.closing(start + 2, openNames[openNames.length - 1]);
    if (end !== Scan.declined) dispatcher.endElement(this.offsetOf(scanner, end));
    return end;
  }

  private commentOrCdata(scanner: CharacterScanner, start: number): number {
    const { dispatcher } = this;
    const isComment = scanner.startsWith('<!--', start);
    if (!isComment && !(scanner.startsWith('<![CDATA[', start) && dispatcher.openNames.length > 0))
      return Scan.declined;
    const first = start + (isComment ? 4 : 9);
    if (first > scanner.window.length) return Scan.declined;
    const last = scanner.characters(first, isComment ? Run.comment : Run.cdata);
    if (last === Scan.declined || bytes[last + 2] !== Byte.greaterThan) return Scan.declined;
    if (last - first > (isComment ? dispatcher.limits.textLength : this.maxText)) return Scan.declined;
    const end = this.offsetOf(scanner, last + 3);
    if (isComment) dispatcher.comment(scanner.valueUpTo(last), end);
    else dispatcher.cdata(scanner.valueUpTo(last), end);
    return last + 3;
  }

  private offsetOf(scanner: CharacterScanner, byte: number): number {
    return this.base + byte + scanner.shift;
  }
}
