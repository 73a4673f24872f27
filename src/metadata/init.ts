import type { XmlElement } from '../xml/nodes';

/** Types cannot see decorators, so a class's text is known by the names that it is usually given. A choice has none. */
type Bare<V> = V extends { kind: unknown }
  ? never
  : 'value' extends keyof V
    ? NonNullable<V['value']>
    : 'text' extends keyof V
      ? NonNullable<V['text']>
      : never;

type InitValue<V> = V extends Date | Uint8Array
  ? V
  : V extends ReadonlyMap<string, infer Value>
    ? ReadonlyMap<string, InitValue<Value>> | Record<string, InitValue<Value>>
    : V extends readonly (infer Item)[]
      ? readonly InitValue<Item>[] | (Iterable<InitValue<Item>> & object) | AsyncIterable<InitValue<Item>>
      : V extends AsyncIterable<infer Item>
        ? AsyncIterable<InitValue<Item>>
        : // A wildcard also takes an instance of a root class.
          V extends XmlElement
          ? V | object
          : V extends object
            ? V | Init<V> | (string extends keyof V ? never : Bare<V>)
            : V;

/** The plain data of a class: its properties without its methods, each of them optional, all the way down. */
export type Init<T> = {
  [K in keyof T as T[K] extends (...args: never[]) => unknown ? never : K]?: InitValue<T[K]>;
};
