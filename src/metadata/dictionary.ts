import { setOwn } from '../xml/set-own';

/** The value of an `@XmlMap` property. */
export type Dictionary = Map<string, unknown> | Record<string, unknown>;

/** `instanceof` fails for a map from another realm. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
  return Object.prototype.toString.call(value) === '[object Map]';
}

export function isDictionary(value: unknown): value is Dictionary {
  return isMap(value) || Object.prototype.toString.call(value) === '[object Object]';
}

export function hasEntry(dictionary: Dictionary, key: string): boolean {
  return isMap(dictionary) ? dictionary.has(key) : Object.hasOwn(dictionary, key);
}

/** Any key is ordinary data, `__proto__` too. */
export function setEntry(dictionary: Dictionary, key: string, value: unknown): void {
  if (isMap(dictionary)) dictionary.set(key, value);
  else setOwn(dictionary, key, value);
}

/** The entries of a map or a record, or `undefined` for any other value. */
export function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  return isMap(value) ? [...value] : isDictionary(value) ? Object.entries(value) : undefined;
}
