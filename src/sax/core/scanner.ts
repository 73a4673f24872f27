import { Fault, type FaultPlace } from '../../errors/fault';
import { limitFault, type Limits, resolveLimits } from '../../input/limits';
import { isHighSurrogate } from '../../xml/characters';
import { copyString } from '../../xml/copy-string';
import type { CoreOptions } from './core-options';
import { NamespaceScope } from './namespace-scope';
import { Saxes, State } from './saxes';
import { explain } from './saxes-messages';
import type { Cursor } from './sink';

/** The lowest layer over saxes: it knows where each token starts, and bounds what saxes buffers. */
export abstract class Scanner extends Saxes {
  readonly cursor: Cursor;
  protected readonly limits: Limits;
  /** The outermost entity reference that is being expanded. */
  protected reference: (FaultPlace & { end: number }) | undefined;

  constructor(protected readonly options: CoreOptions) {
    super(options.read.pedantic ? { forceXMLVersion: true, defaultXMLVersion: '1.0' } : {});
    const limits = (this.limits = resolveLimits(options.read.limits));
    const line = (this.line = options.read.firstLine ?? 1);
    this.cursor = {
      line,
      column: 1,
      start: 0,
      end: 0,
      inEntity: false,
      scope: new NamespaceScope(options.read.namespaceErrors === 'ignore'),
      limits,
      bound: undefined,
    };
    this.state = State.text;
    const { pieceLength } = options;
    if (pieceLength === undefined) return;
    this.readInPieces(State.text, pieceLength, (text) => this.textHandler!(text));
    this.readInPieces(State.cdata, pieceLength, (text) => this.cdataHandler!(text));
  }

  /** The offset of the next character. */
  get offset(): number {
    return this.reference?.end ?? this.chunkPosition + this.i;
  }

  /** The place of the next character. Between two chunks, saxes may be holding a carriage return back. */
  get nextPlace(): FaultPlace {
    const { line, column, offset } = this;
    return this.carriedFromPrevious
      ? { line: line + 1, column: 1, offset: offset + 1 }
      : { line, column: column + 1, offset };
  }

  /** The place where the current token starts. */
  get tokenPlace(): FaultPlace {
    const { line, column, start } = this.cursor;
    return this.reference ?? { line, column, offset: start };
  }

  feed(text: string): void {
    this.write(text);
    this.i = 0;
    // saxes buffers a token until it ends, which in an endless stream is never.
    this.ended(0);
    this.checkName(this.name);
    this.checkName(this.piTarget);
    if (!this.isCutIntoPieces()) this.checkText(this.text);
  }

  protected override fail(message: string): never {
    const code = this.chunk.codePointAt(this.prevI) ?? 0;
    const explained = explain(message, { code, state: this.state, name: this.name, bang: this.openWakaBang });
    throw new Fault('syntax', explained.message, explained.atToken ? undefined : this.lastPlace());
  }

  /** The place of the character that was read last; a line end is better shown by the token that it is in. */
  protected lastPlace(): FaultPlace {
    if (this.reference || this.column === 0) return this.tokenPlace;
    return { line: this.line, column: this.column, offset: this.chunkPosition + this.prevI };
  }

  /** Starts a token `back` characters before the next one. */
  protected mark(back: number): void {
    const { cursor, reference } = this;
    if (reference === undefined) {
      cursor.line = this.line;
      cursor.column = this.column + 1 - back;
      cursor.start = this.chunkPosition + this.i - back;
    } else {
      cursor.line = reference.line;
      cursor.column = reference.column;
      cursor.start = -1;
    }
  }

  /** Ends the current token `back` characters before the next one, and gives the cursor for its event. */
  protected ended(back: number): Cursor {
    const { cursor, reference } = this;
    cursor.end = reference === undefined ? this.chunkPosition + this.i - back : reference.end;
    if (cursor.bound !== undefined && cursor.end > cursor.bound.end) throw cursor.bound.fault();
    return cursor;
  }

  protected override sOpenWaka(): void {
    this.mark(1);
    super.sOpenWaka();
  }

  protected checkName(name: string): void {
    if (name.length > this.limits.nameLength) throw limitFault('nameLength', this.limits);
  }

  protected checkText(text: string): void {
    if (text.length > this.limits.textLength) throw limitFault('textLength', this.limits);
  }

  /** V8 keeps a whole chunk alive for one slice of it, so streamed values are copied. Short slices are copies already. */
  protected detach(text: string): string {
    return this.options.streamed && text.length > 12 ? copyString(text) : text;
  }

  private isCutIntoPieces(): boolean {
    const state = this.state === State.reference ? this.entityReturnState : this.state;
    const inText = state === State.text || (state >= State.cdata && state <= State.cdata + 2);
    return inText && this.options.pieceLength !== undefined;
  }

  /** Shows a state only what fills the current piece, so the pieces do not depend on how the chunks were cut. */
  private readInPieces(state: number, length: number, emit: (text: string) => void): void {
    const read = this.stateTable[state];
    this.stateTable[state] = () => {
      const { chunk } = this;
      if (this.text.length >= length) {
        const piece = this.text;
        this.text = '';
        emit(piece);
      }
      let end = this.i + length - this.text.length;
      const last = chunk.charCodeAt(end - 1);
      if (isHighSurrogate(last) || (last === 0x0d && chunk[end] === '\n')) end++;
      this.chunk = chunk.slice(0, end);
      read.call(this);
      this.i = Math.min(this.i, this.chunk.length);
      this.chunk = chunk;
    };
  }
}
