import type { SaxEvent, SaxEventOf } from './events';

/** What {@link stop} returns. */
export class Stop<S> {
  readonly status = 'stop';
  constructor(readonly state: S) {}
}

/** What {@link halt} returns. */
export class Halt<S> {
  readonly status = 'halt';
  constructor(readonly state: S) {}
}

/** Takes an event and the state, and returns the next state, or `stop(state)` or `halt(state)`. */
export type Handler<S> = (event: SaxEvent, state: S) => S | Stop<S> | Halt<S>;

/** Return this from a handler to end at once with `{ status: 'ok', state }`. */
export function stop<S>(state: S): Stop<S> {
  return new Stop(state);
}

/** Return this from a handler to end at once with `{ status: 'halt', state, rest }`, where `rest` is the unread input. */
export function halt<S>(state: S): Halt<S> {
  return new Halt(state);
}

/** The parser does not wait, so the state would become a promise. */
export function refuseAsync(handler: unknown): void {
  if (Object.prototype.toString.call(handler) !== '[object AsyncFunction]') return;
  throw new TypeError('A handler cannot be async. To await between events, loop over streamEvents.');
}

/** One callback for each type of event that matters. */
export type Callbacks<S> = {
  [Type in SaxEvent['type']]?: (event: SaxEventOf<Type>, state: S) => S | Stop<S> | Halt<S> | void;
};

/**
 * Makes a handler of callbacks. The state stays as it is for other events, and when a callback returns nothing.
 *
 * @example
 * parseString(xml, on<number>({ startElement: (_, count) => count + 1 }), 0);
 */
export function on<S>(callbacks: Callbacks<S>): Handler<S> {
  for (const callback of Object.values(callbacks)) refuseAsync(callback);
  return (event, state) => {
    const result = (callbacks[event.type] as Handler<S> | undefined)?.call(callbacks, event, state);
    return result === undefined ? state : result;
  };
}
