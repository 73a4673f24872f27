import { Fault, type FaultPlace } from '../../errors/fault';
import { type XmlError, XmlLimitError, XmlSyntaxError } from '../../errors/xml-error';
import { formatIssue, type XmlIssue } from '../../errors/xml-issue';
import { InputDecoder } from '../../input/input-decoder';
import { limitFault } from '../../input/limits';
import type { XmlInput } from '../../input/read-options';
import { isHighSurrogate } from '../../xml/characters';
import type { CoreOptions } from './core-options';
import { Dispatcher } from './dispatcher';
import { EXCERPT_AFTER, excerpt } from './excerpt';
import { type Sink, STOP_READING } from './sink';
import { TextWindow, WINDOW_REACH } from './text-window';
import { Tokenizer } from './tokenizer';

const REPAIR_HINT = 'read it anyway, set repair: true';

/** The event core: takes the chunks of one document, calls a sink, and throws located errors. */
export class Reader {
  /** Whether the sink has ended the reading. */
  stopped = false;
  private fault: Fault | undefined;
  private readonly decoder: InputDecoder;
  private readonly dispatcher: Dispatcher;
  private readonly tokenizer: Tokenizer;
  private readonly window = new TextWindow();

  constructor(
    private readonly sink: Sink,
    private readonly options: CoreOptions,
  ) {
    this.decoder = new InputDecoder(options.read);
    this.dispatcher = new Dispatcher(sink, options, this.decoder);
    this.tokenizer = new Tokenizer(this.dispatcher);
  }

  /** Makes it read any number of documents in a row. */
  takeFragments(): void {
    this.dispatcher.takesFragments = true;
  }

  write(chunk: XmlInput, last = false): void {
    if (this.fault) throw this.error();
    this.options.read.signal?.throwIfAborted();
    try {
      this.feed(this.decoder.decode(chunk, last));
      if (last) this.tokenizer.finish();
    } catch (thrown) {
      this.stopped = thrown === STOP_READING;
      if (this.stopped) return;
      if (!(thrown instanceof Fault)) throw thrown;
      thrown.place ??= this.dispatcher.tokenPlace;
      this.fault = thrown;
      throw this.error();
    }
  }

  /** Takes a chunk after a stop or a fault, without parsing it: for {@link rest}, or for the error's excerpt. */
  append(chunk: XmlInput): void {
    if (!this.decoder.fault) this.window.extend(this.decoder.decode(chunk, false));
  }

  get endsInsideCharacter(): boolean {
    return this.decoder.isPartial;
  }

  /** The text that was taken in after an offset of the current chunk. */
  rest(offset: number): string {
    const { window, decoder } = this;
    if (!decoder.fault) return window.text.slice(window.indexOf(offset));
    this.fault = decoder.fault;
    this.fault.place = this.tokenizer.nextPlace;
    this.fault.message = `after this place, ${this.fault.message.replace(' here', '')}`;
    throw this.error();
  }

  /** Whether the line of a syntax error goes on in a chunk that has not come yet. */
  get lacksContext(): boolean {
    const place = this.fault?.place;
    // An encoding may be refused before there is any text, and then none will come.
    const hasLine = this.fault?.code === 'syntax' || (this.fault?.code === 'encoding' && this.window.end > 0);
    if (!hasLine || !place || place.text || this.decoder.fault) return false;
    const after = this.window.text.slice(this.window.indexOf(place.offset));
    return after.length <= EXCERPT_AFTER && !/[\r\n]/.test(after);
  }

  /** The fault that ended the reading. */
  error(): XmlError {
    const { code, message, place, isRepairable } = this.fault as Required<Fault>;
    const { dispatcher } = this;
    const isHtml = code === 'syntax' && dispatcher.rootName?.toLowerCase() === 'html';
    const issue: XmlIssue = {
      code,
      message: isHtml ? `the input looks like an HTML page, not XML: ${message}` : message,
      path: dispatcher.path,
      property: '',
      line: place.line,
      column: place.column,
    };
    const line = formatIssue(issue, this.options.read.source);
    if (code === 'limit') return new XmlLimitError(line, [issue]);
    if (!isRepairable) return new XmlSyntaxError(line + this.excerptAt(place), [issue]);
    issue.message += `; to ${REPAIR_HINT}`;
    return new XmlSyntaxError(`${line}${this.excerptAt(place)}\nTo ${REPAIR_HINT}.`, [issue]);
  }

  private excerptAt({ text, offset }: FaultPlace): string {
    const { window } = this;
    if (text) return excerpt(text, offset);
    const inReach = offset >= Math.max(this.tokenizer.offset - WINDOW_REACH, 0);
    return inReach ? excerpt(window.text, window.indexOf(offset)) : '';
  }

  private feed(text: string): void {
    const { tokenizer, decoder } = this;
    const { limits } = this.dispatcher;
    const room = limits.documentLength - this.window.end;
    const tooLong = text.length > room;
    this.window.advance(text);
    this.sink.input?.(text, decoder.hadByteOrderMark);
    tokenizer.feed(tooLong ? text.slice(0, room - Number(isHighSurrogate(text.charCodeAt(room - 1)))) : text);
    const fault = tooLong ? limitFault('documentLength', limits) : decoder.fault;
    if (!fault) return;
    fault.place = tokenizer.nextPlace;
    throw fault;
  }
}
