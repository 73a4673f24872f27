import { parseDoctype } from '../../dtd/parse-doctype';
import { Fault } from '../../errors/fault';
import type { InputDecoder } from '../../input/input-decoder';
import type { CoreOptions } from './core-options';
import { ElementScanner } from './element-scanner';
import { END_OF_CHUNK, State } from './saxes';
import type { Sink, XmlDeclaration } from './sink';

const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const QUESTION_MARK = 0x3f;

/** Turns a document's text into calls on a sink. This top layer has all but the tags. */
export class Tokenizer extends ElementScanner {
  private started = false;
  private comment = '';

  constructor(
    sink: Sink,
    options: CoreOptions,
    private readonly decoder: InputDecoder,
  ) {
    super(sink, options);
    if (!options.read.pedantic) this.xmlDeclExpects = ['version', 'encoding', 'standalone'];
    this.textHandler = (text) => this.onText(text);
    this.cdataHandler = this.onCdata;
    this.commentHandler = (text) => (this.comment = text);
    this.piHandler = this.onInstruction;
    this.doctypeHandler = this.onDoctype;
    this.xmldeclHandler = this.onDeclaration;
  }

  /** Checks that the document is complete, and ends it. */
  finish(): void {
    const unfinished = this.unfinished();
    if (unfinished) throw new Fault('syntax', unfinished, this.nextPlace);
    const { line, column, offset } = this.nextPlace;
    this.sink.endDocument?.(Object.assign(this.cursor, { line, column, start: offset, end: offset }));
  }

  protected startDocument(declaration?: XmlDeclaration): void {
    if (this.started) return;
    this.started = true;
    const start = { line: this.options.read.firstLine ?? 1, column: 1, start: 0, end: 0 };
    this.sink.startDocument?.(declaration, declaration ? this.ended(0) : { ...this.cursor, ...start });
  }

  protected override sText(): void {
    if (this.openNames.length > 0) return this.handleTextInRoot();
    // saxes would report text outside the root where its chunk ends, not where it starts.
    const before = this.i;
    const code = this.skipSpaces();
    if (this.prevI !== before && this.options.read.pedantic) this.xmlDeclPossible = false;
    if (code === LESS_THAN) this.state = State.afterLessThan;
    else if (code !== END_OF_CHUNK) throw new Fault('syntax', this.strayText(code), this.lastPlace());
  }

  /** saxes announces a comment before it has seen the final `>`. */
  protected override sCommentEnded(): void {
    super.sCommentEnded();
    this.checkText(this.comment);
    this.startDocument();
    this.sink.comment?.(this.detach(this.comment), this.ended(0));
    this.mark(0);
  }

  /** Inside a DTD, saxes would end an instruction at any `>` that follows a `?` somewhere. */
  protected override sDTDPIEnding(): void {
    super.sDTDPIEnding();
    const code = this.chunk.charCodeAt(this.prevI);
    if (code !== GREATER_THAN && code !== QUESTION_MARK) this.state = State.dtdInstruction;
  }

  private onText(text: string): void {
    const isPiece = this.state === State.text;
    if (this.options.pieceLength === undefined) this.checkText(text);
    this.sink.text(this.detach(text), this.ended(isPiece ? 0 : 1));
    if (isPiece) this.mark(0);
  }

  private onCdata(text: string): void {
    if (this.options.pieceLength === undefined) this.checkText(text);
    if (this.sink.cdata) this.sink.cdata(this.detach(text), this.ended(0));
    else this.sink.text(this.detach(text), this.ended(0));
    this.mark(0);
  }

  private onInstruction({ target, body }: { target: string; body: string }): void {
    this.checkName(target);
    this.checkText(body);
    if (this.options.namespaces && target.includes(':'))
      throw new Fault('syntax', `the name ${target} may not have a colon`);
    this.startDocument();
    this.sink.processingInstruction?.(this.detach(target), this.detach(body), this.ended(0));
    this.mark(0);
  }

  private onDeclaration({
    version,
    encoding,
    standalone,
  }: {
    version?: string;
    encoding?: string;
    standalone?: string;
  }): void {
    this.dtd.standalone = standalone === 'yes';
    if (encoding !== undefined && this.options.read.pedantic) this.decoder.checkDeclared(encoding);
    this.startDocument({
      version,
      encoding,
      standalone: standalone === undefined ? undefined : this.dtd.standalone,
    });
    this.mark(0);
  }

  private onDoctype(text: string): void {
    const { dtd, entities, limits, options, sink } = this;
    this.checkText(text);
    this.rootName = /^\s*(\w*)/.exec(text)![1];
    this.startDocument();
    entities.documentRead = this.offset;
    const at = this.ended(0);
    const doctype = parseDoctype(`<!DOCTYPE${text}>`, at, {
      dtd,
      entities,
      limits,
      namespaces: options.namespaces,
      base: options.read.base ?? options.read.source,
      processingInstruction: (target, data) => sink.processingInstruction?.(target, data, at),
    });
    sink.doctype?.(doctype, at);
    this.mark(0);
  }

  private strayText(code: number): string {
    if (this.sawRoot) return 'text cannot follow the root element';
    if (this.started) return 'text cannot stand before the root element';
    const first = String.fromCodePoint(code);
    if (first === '{' || first === '[') return 'the input looks like JSON, not XML';
    if (first === '&') return 'the input looks like escaped XML: it starts with & where a < should be';
    return 'the input looks like plain text, not XML: it does not start with <';
  }

  private unfinished(): string | undefined {
    const open = this.openNames.at(-1);
    const inMarkup = this.state !== State.text;
    if (open !== undefined)
      return `the document is cut off: it ends before <${open}> of line ${this.openLines.at(-1)} is closed`;
    if (inMarkup)
      return `the document is cut off: it ends inside the markup that starts on line ${this.cursor.line}`;
    if (this.sawRoot) return undefined;
    return this.started
      ? 'the document has no root element; it may be cut off'
      : 'the input is empty, where an XML document was expected';
  }
}
