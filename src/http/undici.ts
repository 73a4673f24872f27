/** The part of undici's interface that Node's `fetch` sends through. https://undici.nodejs.org/#/docs/api/Dispatcher */
export interface UndiciDispatcher {
  dispatch(options: object, handler: UndiciHandler): boolean;
  readonly isMockActive?: boolean;
}

export interface UndiciHandler {
  onHeaders?(status: number, ...rest: unknown[]): unknown;
}

/** Node's `fetch` gives up after 300 s without data, on a clock that is only good to a second or so. */
const NEAR_NODE_LIMIT = 295_000;

/** The dispatcher that Node's `fetch` would use, with any proxy or mock that the program has set. Other runtimes have none. */
export function globalDispatcher(): UndiciDispatcher | undefined {
  return (globalThis as Record<symbol, UndiciDispatcher | undefined>)[
    Symbol.for('undici.globalDispatcher.1')
  ];
}

/** A dispatcher that leaves a long wait to the call's own clock. */
export function allowing(timeout: number, inner: UndiciDispatcher): UndiciDispatcher {
  if (timeout !== 0 && timeout < NEAR_NODE_LIMIT) return inner;
  return {
    isMockActive: inner.isMockActive,
    dispatch: (options, handler) =>
      inner.dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler),
  };
}

/** A dispatcher that shows `fetch` another status than the one that came. */
export function mappingStatus(map: (status: number) => number, inner: UndiciDispatcher): UndiciDispatcher {
  return {
    isMockActive: inner.isMockActive,
    dispatch(options, handler) {
      const { onHeaders } = handler;
      if (onHeaders) handler.onHeaders = (status, ...rest) => onHeaders.call(handler, map(status), ...rest);
      return inner.dispatch(options, handler);
    },
  };
}
