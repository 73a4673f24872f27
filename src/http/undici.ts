/** The part of undici's interface that Node's `fetch` sends through. https://undici.nodejs.org/#/docs/api/Dispatcher */
export interface UndiciDispatcher {
  dispatch(options: object, handler: UndiciHandler): boolean;
  readonly isMockActive?: boolean;
}

/** The `fetch` of Node 26 has the second of these, and earlier ones have the first. */
export interface UndiciHandler {
  onHeaders?(status: number, ...rest: unknown[]): unknown;
  onResponseStart?(controller: unknown, status: number, ...rest: unknown[]): unknown;
}

/** Node's `fetch` gives up after 300 s without data, on a clock that is only good to a second or so. */
const NEAR_NODE_LIMIT = 295_000;

/** The dispatcher that Node's `fetch` would use, with any proxy or mock that the program has set. Other runtimes have none. */
export function globalDispatcher(): UndiciDispatcher | undefined {
  const globals = globalThis as Record<symbol, UndiciDispatcher | undefined>;
  const [older, newer] = [1, 2].map((version) => globals[Symbol.for(`undici.globalDispatcher.${version}`)]);
  if (!older || !newer) return older ?? newer;
  // There is one for each kind of handler, and only the handler shows which of them this `fetch` uses.
  return {
    isMockActive: older.isMockActive || newer.isMockActive,
    dispatch: (options, handler) => (handler.onResponseStart ? newer : older).dispatch(options, handler),
  };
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
      const { onHeaders, onResponseStart } = handler;
      if (onHeaders) handler.onHeaders = (status, ...rest) => onHeaders.call(handler, map(status), ...rest);
      if (onResponseStart)
        handler.onResponseStart = (controller, status, ...rest) =>
          onResponseStart.call(handler, controller, map(status), ...rest);
      return inner.dispatch(options, handler);
    },
  };
}
