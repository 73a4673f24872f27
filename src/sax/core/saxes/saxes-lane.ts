import { Fault, type FaultPlace } from '../../../errors/fault';
import type { Place } from '../../../errors/xml-issue';
import { isHighSurrogate } from '../../../xml/characters';
import type { Dispatcher } from '../dispatcher';
import { strayText } from '../structure-messages';
import { preludeOf } from './prelude';
import { type Lane, ReferenceReader } from './references';
import { Repairs } from './repairs';
import { SaxesAdapter } from './saxes-adapter';
import { explain } from './saxes-messages';
import { type Feeder, SaxesTokens } from './saxes-tokens';
import { endOfSlice } from './slices';

/** Reads any token, in any number of chunks, with saxes. */
export class SaxesLane implements Feeder, Lane {
  /** Whether a token has begun and not ended. */
  isInToken = false;
  /** The offset of the chunk in the document. */
  base = 0;
  offset = 0;
  /** The outermost reference whose entity is being read. */
  reference: FaultPlace | undefined;

  saxes!: SaxesAdapter;

  private readonly repairs: Repairs | undefined;
  private readonly tokens: SaxesTokens;
  private readonly references: ReferenceReader;
  /** What saxes was given last, and the start of the current markup, for messages. */
  private slice = '';
  private head = '';

  constructor(private readonly dispatcher: Dispatcher) {
    this.tokens = new SaxesTokens(dispatcher, this);
    this.repairs = dispatcher.options.read.repair ? new Repairs(dispatcher, this.tokens, this) : undefined;
    this.references = new ReferenceReader(dispatcher, this.tokens, this.repairs, this);
  }

  get nextPlace(): Place {
    const { line, column } = this.saxes;
    return { line, column: column + 1 + [...this.references.name].length };
  }

  /** Reads from an index on, until some markup ends or the chunk does, and gives the index after that. */
  read(chunk: string, start: number, base: number): number {
    const { dispatcher } = this;
    if (!this.isInToken) {
      const prelude = preludeOf(dispatcher);
      // Between fragments, saxes has to forget the declaration and the root that it has seen.
      if (this.saxes?.prelude !== prelude || (dispatcher.takesFragments && dispatcher.openNames.length === 0))
        this.saxes = new SaxesAdapter(prelude, dispatcher.options.read.pedantic === true, this.tokens);
      this.saxes.moveTo(dispatcher.cursor.line, dispatcher.cursor.column - 1);
      this.offset = base + start;
      this.isInToken = true;
      this.repairs?.startToken();
    }
    this.base = base;
    let i = start;
    while (i < chunk.length && this.isInToken) i = this.step(chunk, i);
    return i;
  }

  /** saxes buffers a token until it ends, which in an endless stream is never. */
  checkBuffers(): void {
    const { saxes, tokens } = this;
    const isText = /^(text|reference|cdata|cdataEnding)$/.test(saxes.phase) && !tokens.tag;
    tokens.checkName(saxes.name);
    if (!isText || this.dispatcher.options.pieceLength === undefined) tokens.checkText(saxes.text);
  }

  fault(message: string, read: number): never {
    const { slice, head, saxes } = this;
    const { phase, name } = saxes;
    const index = read - (isHighSurrogate(slice.charCodeAt(read - 2)) ? 2 : 1);
    const code = slice.codePointAt(index) ?? 0;
    const explained =
      message === 'text data outside of root node.' && phase !== 'markup'
        ? { message: strayText(slice, this.dispatcher), atToken: true }
        : explain(message, { code, phase, name, head });
    const offset = this.offset - slice.length + index;
    if (!this.reference) this.offset = offset + 1;
    // A line end is better shown by the token that it is in.
    const isAtToken = explained.atToken || this.reference || saxes.column === 0;
    const fault = new Fault(
      'syntax',
      explained.message,
      isAtToken ? undefined : { line: saxes.line, column: saxes.column, offset },
    );
    fault.isRepairable =
      message === 'disallowed character.' &&
      code !== 0x3c &&
      !this.reference &&
      (saxes.isInCharacters || phase === 'reference');
    throw fault;
  }

  /** Gives saxes one slice, and gives the index after it. */
  step(source: string, start: number): number {
    const { saxes, dispatcher } = this;
    const before = saxes.phase;
    if (before === 'reference') return this.references.read(source, start);
    const isOutside = before === 'text' && dispatcher.openNames.length === 0;
    const room = isOutside || before === 'dtdInstructionEnding' ? 1 : this.roomInPiece();
    let end = endOfSlice(source, start, room, this.reference !== undefined, dispatcher.isXml11);
    // Files that were joined may each have brought a byte-order mark.
    if (isOutside && source[start] === '\uFEFF' && dispatcher.awaitsFragment) this.skip(end);
    else if (this.repairs && !this.reference) end = this.writeRepairing(this.repairs, source, start, end);
    else this.write(source, start, end);

    const after = saxes.phase;
    if (after === 'lessThan') {
      this.head = '';
      this.mark(1);
    } else if (after === 'text' && (before !== 'text' || isOutside)) {
      saxes.text = '';
      this.mark(0);
      this.isInToken = this.reference !== undefined;
    }
    return end;
  }

  /** How many characters may be read before text has to be cut. A piece that is full is given out first. */
  private roomInPiece(): number {
    const { saxes, dispatcher } = this;
    const { pieceLength } = dispatcher.options;
    const { phase, text } = saxes;
    if (pieceLength === undefined) return Infinity;
    if (phase !== 'text' && phase !== 'cdata') return this.mayBeginCdata() ? 1 : Infinity;
    if (text.length < pieceLength) return pieceLength - text.length;
    saxes.text = '';
    dispatcher[phase](text, this.offset);
    this.mark(0);
    return pieceLength;
  }

  private mayBeginCdata(): boolean {
    return '![CDATA['.startsWith(this.head.slice(0, 8));
  }

  write(source: string, start: number, end: number): void {
    const { saxes } = this;
    const slice = (this.slice = source.slice(start, end));
    if (this.head.length < 8) this.head += slice.slice(0, 8);
    if (!this.reference) this.offset = this.base + end;
    if (!this.reference || !/^[\r\x7F-\x9F\u2028]$/.test(slice)) return saxes.write(slice);

    // saxes reads a harmless character of the same kind, and wherever that lands in the text, the real one takes its place.
    const standIn = slice === '\r' ? '\n' : '~';
    const { text } = saxes;
    saxes.text = text && ' ';
    saxes.write(standIn);
    saxes.text = text + saxes.text.slice(text ? 1 : 0).replace(standIn, slice);
  }

  /** Reads up to the first forbidden character, or past it if the slice starts with it, and gives the index after that. */
  private writeRepairing(repairs: Repairs, source: string, start: number, end: number): number {
    const index = repairs.findForbidden(source.slice(start, end));
    const stop = index < 0 ? end : start + Math.max(index, 1);
    if (index === 0 && this.saxes.isInCharacters) {
      this.offset = this.base + stop;
      repairs.character(source[start], this.offset - 1);
    } else if (index === 0 && !source[start].isWellFormed()) {
      // saxes takes any character after a high surrogate for its other half.
      throw new Fault('syntax', 'markup cannot hold half a surrogate pair');
    } else {
      repairs.willRead(source.slice(start, stop));
      this.write(source, start, stop);
      repairs.hasRead(this.slice);
    }
    return stop;
  }

  private skip(end: number): void {
    this.offset = this.base + end;
    this.saxes.skipCharacter();
  }

  /** Starts a token `back` characters before the next one. Inside an entity, its place is that of the reference. */
  mark(back: number): void {
    const { reference, saxes } = this;
    const { cursor } = this.dispatcher;
    cursor.line = reference ? reference.line : saxes.line;
    cursor.column = reference ? reference.column : saxes.column + 1 - back;
    cursor.start = reference ? -1 : this.offset - back;
  }
}
