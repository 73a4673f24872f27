import type { Converter } from './converter';

/** The least and the most UTF-16 code units of a text. */
type Lengths = readonly [least: number, most: number];

const known = new WeakMap<Converter<unknown>, Lengths>();

/** Says that a converter gives back unchanged every text of some lengths, so that a reader need not call it for those. */
export function withPlainLengths<T extends Converter<unknown>>(lengths: Lengths, type: T): T {
  known.set(type, lengths);
  return type;
}

/** For most converters, no length is within them. */
export function plainLengthsOf(type: Converter<unknown>): Lengths {
  return known.get(type) ?? [1, 0];
}
