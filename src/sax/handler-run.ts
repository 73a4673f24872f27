import type { Reader } from './core/reader';
import { STOP_READING } from './core/sink';
import { createEventReader } from './event-reader';
import type { SaxOptions } from './events';
import { Halt, type Handler, refuseAsync, Stop } from './handler';

/** How a parse ended, with the last state. */
export type ParseResult<S> = { status: 'ok'; state: S } | { status: 'halt'; state: S; rest: string };

/** Folds the events of one document into a state. */
export class HandlerRun<S> {
  readonly reader: Reader;
  private haltedAt: number | undefined;

  constructor(
    handler: Handler<S>,
    public state: S,
    options: SaxOptions,
    streamed: boolean,
  ) {
    refuseAsync(handler);
    this.reader = createEventReader(
      (event, at) => {
        const result = handler(event, this.state);
        const ends = result instanceof Stop || result instanceof Halt;
        this.state = ends ? result.state : result;
        if (result instanceof Halt) this.haltedAt = at.end;
        if (ends) throw STOP_READING;
      },
      options,
      streamed,
    );
  }

  result(): ParseResult<S> {
    const { state, haltedAt } = this;
    return haltedAt === undefined
      ? { status: 'ok', state }
      : { status: 'halt', state, rest: this.reader.rest(haltedAt) };
  }
}
