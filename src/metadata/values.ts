import { isAsyncIterable, isIterable, openIterator } from '../input/iterables';
import { isMap } from './dictionary';
import type { Instance } from './plan';

export type List = Iterable<unknown> | AsyncIterable<unknown>;

export function isList(value: unknown): value is List {
  return (
    Array.isArray(value) ||
    isAsyncIterable(value) ||
    (isIterable(value) && !isMap(value) && !ArrayBuffer.isView(value))
  );
}

/** The list with its items converted, or the same array if none has changed. An iterable stays lazy. */
export function mapList(list: List, convert: (item: unknown, index: number) => unknown): List {
  if (Array.isArray(list)) {
    const items = list.map(convert);
    return items.every((item, index) => item === list[index]) ? list : items;
  }
  if (!isAsyncIterable(list)) {
    return {
      *[Symbol.iterator]() {
        let index = 0;
        for (const item of list) yield convert(item, index++);
      },
    };
  }
  return {
    // Not a generator, which could not pass on a request to close while it waits.
    [Symbol.asyncIterator]() {
      const { next, close } = openIterator(list);
      let index = 0;
      return {
        async next() {
          const result = await next();
          return result.done ? result : { value: convert(result.value, index++) };
        },
        return: () => close().then(() => ({ done: true, value: undefined })),
      };
    },
  };
}

/** An object with named members, as against a list, a date or bytes. */
export function isRecord(value: unknown): value is Instance {
  return Object.prototype.toString.call(value) === '[object Object]' && !isList(value);
}
