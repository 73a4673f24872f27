import { openSource, type XmlSource } from './source';

/** A generator that is left before its first step runs none of its code, so this closes its source then. */
export function closingUnread<T>(source: XmlSource, items: AsyncGenerator<T>): AsyncIterableIterator<T> {
  let isStarted = false;
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next() {
      isStarted = true;
      return items.next();
    },
    async return() {
      if (!isStarted) await openSource(source).close();
      isStarted = true;
      return items.return(undefined);
    },
    throw: (error) => items.throw(error),
  };
}
