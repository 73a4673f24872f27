export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value;
}

/** The iterator of a sync or async iterable, and a way to close both. */
export function openIterator<T>(items: Iterable<T> | AsyncIterable<T>): {
  next(): IteratorResult<T> | Promise<IteratorResult<T>>;
  close(): Promise<void>;
} {
  const iterator = isAsyncIterable(items) ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  return {
    next: () => iterator.next(),
    close: async () => {
      // The iterator of a Node stream closes it only between two reads, and not before the first.
      (items as { destroy?: () => void }).destroy?.();
      await iterator.return?.();
    },
  };
}
