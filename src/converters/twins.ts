// Schemas repeat themselves: the versions of one bank statement define the same few dozen types hundreds of times. Equal
// types are built once, and read through one object, which then stays in the processor's cache.
import type { Converter } from './converter';

type AnyConverter = Converter<unknown>;

/** For each base, so that a program that makes ever new types cannot fill the memory. */
const MAX_KNOWN = 4096;

const byBase = new WeakMap<AnyConverter, Map<string, AnyConverter>>();
const originals = new WeakMap<AnyConverter, AnyConverter>();

/** The type that `derive` makes of a base and some settings. It is an object of its own, even if an equal one was made before. */
export function twin(base: AnyConverter, settings: object, derive: () => AnyConverter): AnyConverter {
  const key = keyOf(settings);
  if (key === undefined) return derive();
  const known = byBase.get(base) ?? new Map<string, AnyConverter>();
  const original = known.get(key) ?? derive();
  if (known.size === MAX_KNOWN) known.clear();
  byBase.set(base, known.set(key, original));
  const copy = { ...original };
  originals.set(copy, original);
  return copy;
}

/** The one object that stands for a type and its twins, unless the type has been changed since it was made. */
export function originalOf(type: AnyConverter): AnyConverter {
  const original = originals.get(type);
  const isAsMade = ([key, value]: [string, unknown]): boolean =>
    original![key as keyof AnyConverter] === value;
  return original && Object.entries(type).every(isAsMade) ? original : type;
}

/** Only plain settings are compared. An empty list may be one that is yet to be filled. */
function keyOf(settings: object): string | undefined {
  if (Object.getPrototypeOf(settings) !== Object.prototype) return undefined;
  const parts: string[][] = [];
  for (const [name, setting] of Object.entries(settings)) {
    const values: unknown[] = Array.isArray(setting) ? setting : [setting];
    if (values.length === 0 || !values.every(isSpelledOut)) return undefined;
    parts.push([name, typeof setting, ...values.map((value) => `${typeof value} ${String(value)}`)]);
  }
  return JSON.stringify(parts);
}

/** Whether its type and text tell a value from every other. */
function isSpelledOut(value: unknown): boolean {
  return (
    value instanceof RegExp ||
    (/^(string|number|bigint|boolean)$/.test(typeof value) && !Object.is(value, -0))
  );
}
