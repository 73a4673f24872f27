import type { XmlInput } from '../input/read-options';
import type { SaxOptions } from './events';
import type { Handler } from './handler';
import { HandlerRun } from './handler-run';

/** Whether a partial parser wants more. `rest` is there after `halt`, and not after `stop`. */
export type WriteResult<S> = { status: 'continue' } | { status: 'halt'; state: S; rest?: string };

/**
 * Parses a document whose chunks are pushed to it, as from a socket.
 *
 * @example
 * const parser = new PartialParser(handler, []);
 * parser.write('<foo>');
 * parser.write('</foo>');
 * const { state } = parser.end();
 */
export class PartialParser<S> {
  private readonly run: HandlerRun<S>;
  private ended = false;
  private failure: { error: unknown } | undefined;

  constructor(handler: Handler<S>, state: S, options: SaxOptions = {}) {
    this.run = new HandlerRun(handler, state, options, true);
  }

  /** What the handler returned last. */
  get state(): S {
    return this.run.state;
  }

  /** Parses a chunk, from a new state if one is given. After a halt, further chunks only add to `rest`. */
  write(chunk: XmlInput, newState?: S): WriteResult<S> {
    if (this.ended)
      throw new TypeError('This PartialParser has ended. Make a new one for the next document.');
    const { run } = this;
    if (newState !== undefined) run.state = newState;
    if (run.reader.stopped) run.reader.append(chunk);
    else this.parse(chunk, false);
    return run.reader.stopped ? { ...run.result(), status: 'halt' } : { status: 'continue' };
  }

  /** Ends the document, and throws if it is not complete. */
  end(): { status: 'ok'; state: S } {
    if (!this.ended && !this.run.reader.stopped) this.parse('', true);
    this.ended = true;
    return { status: 'ok', state: this.state };
  }

  /** Whatever was thrown left the parser in the middle of a chunk, so it cannot go on. */
  private parse(chunk: XmlInput, last: boolean): void {
    if (this.failure) throw this.failure.error;
    try {
      this.run.reader.write(chunk, last);
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }
}
