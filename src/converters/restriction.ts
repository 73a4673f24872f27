import { quote, shorten } from '../errors/describe';
import { isBytes } from '../input/bytes';
import { collapse, trim } from '../xml/characters';
import { canWrite, type Converter } from './converter';
import { derived } from './derivation';
import { oneOf } from './enumeration';
import type { Facets } from './facets';
import { matcher } from './pattern/matcher';
import { plainLengthsOf, withPlainLengths } from './plain-lengths';
import { requireConverter, type ScalarType, type ValueOf } from './scalar-type';
import { originalOf, twin } from './twins';
import { decimalDigits, type Order, orderOf, withOrder } from './value-order';

/** Only primitive values make a union type. */
type Narrowed<T, Allowed> = [Extract<T, object>] extends [never] ? Allowed : T;

/** Says what is wrong with a value, if anything is. */
type Check = (value: unknown, text: string) => string | false;

/**
 * A type narrowed by facets, which are checked on reading and on writing.
 *
 * @example
 * const Sku = xs.restriction(xs.token, { pattern: /^\d{3}-[A-Z]{2}$/ });
 * const Price = xs.restriction(xs.decimal, { minExclusive: '0', fractionDigits: 2 });
 */
export function restriction<T extends ScalarType, const Allowed extends ValueOf<T> = ValueOf<T>>(
  type: T,
  facets: Facets<NoInfer<ValueOf<T>>, Allowed>,
): Converter<NoInfer<Narrowed<ValueOf<T>, Allowed>>> {
  const base = originalOf(requireConverter(type, 'xs.restriction'));
  const narrowed = twin(base, facets, () => narrow(base, facets));
  return withOrder(orderOf(base), narrowed) as Converter<Narrowed<ValueOf<T>, Allowed>>;
}

function narrow(base: Converter<unknown>, facets: Facets<unknown>): Converter<unknown> {
  const order = orderOf(base);
  const shortest = facets.length ?? facets.minLength ?? 0;
  const longest = facets.length ?? facets.maxLength ?? Infinity;
  const lengthChecks = sizeChecks(lengthOf, undefined, shortest, longest);
  const checks = [
    ...patternChecks(facets),
    ...lengthChecks,
    ...sizeChecks(digitsOf, 'digit', 0, facets.totalDigits),
    ...sizeChecks(fractionDigitsOf, 'fraction digit', 0, facets.fractionDigits),
    ...boundChecks(facets, order),
  ];
  const listed = facets.enumeration && enumerated(facets.enumeration, order);
  const hasPattern = facets.pattern !== undefined;
  const checked = (value: unknown, text: string): unknown => {
    for (let i = 0; i < checks.length; i++) {
      const fault = checks[i](value, text);
      if (fault) throw new Error(`${quote(text)} ${fault}`);
    }
    return listed ? listed(value, text) : value;
  };
  const narrowed: Converter<unknown> = {
    keepsWhitespace: base.keepsWhitespace,
    acceptsEmpty: base.acceptsEmpty || facets.default !== undefined,
    parse(text, context) {
      const fallback = text === '' ? facets.default : undefined;
      if (fallback !== undefined) return typeof fallback === 'object' ? structuredClone(fallback) : fallback;
      let value = base.parse(text, context);
      // A pattern is about the text, which an enumeration in the base may have spelled anew.
      if (hasPattern && value !== text && typeof value === 'string' && order(value, trim(text)) === 0)
        value = trim(text);
      const allowed = checked(value, text);
      return allowed === value || canWrite(narrowed, allowed) ? allowed : value;
    },
    format(value, context) {
      const text = base.format(value, context);
      checked(value, text);
      return text;
    },
  };
  if (checks.length === lengthChecks.length && !listed && facets.default === undefined) {
    const [least, most] = plainLengthsOf(base);
    // A character is one code unit or two, so these lengths pass without being counted.
    withPlainLengths([Math.max(least, 2 * shortest - 1), Math.min(most, longest)], narrowed);
  }
  return derived({ kind: 'restriction', base, facets }, withOrder(order, narrowed));
}

function enumerated(values: readonly unknown[], order: Order): (value: unknown, text: string) => unknown {
  const exact = new Set(values);
  return (value, text) => {
    if (exact.has(value)) return value;
    const same = values.find((allowed) => order(value, allowed) === 0);
    if (same === undefined) throw new Error(`${quote(text)} is not ${oneOf(values)}`);
    return typeof same === 'object' ? value : same;
  };
}

function patternChecks({ pattern = [] }: Facets<unknown>): Check[] {
  return [pattern].flat().map((expected) => {
    // A generated module may have thousands of patterns, of which a document uses few.
    let matches: ((text: string) => boolean) | undefined;
    return (value, text) =>
      !(matches ??= matcher(expected))(typeof value === 'string' ? value : trim(collapse(text))) &&
      `does not match ${shorten(String(expected))}`;
  });
}

/** The size of a value, in the unit that {@link unitOf} names for a length. */
type Measure = (value: unknown, text: string) => number;

const HIGH_SURROGATE = /[\uD800-\uDBFF]/;

const lengthOf: Measure = (value, text) => {
  if (typeof value !== 'string' && (Array.isArray(value) || isBytes(value))) return value.length;
  const characters = typeof value === 'string' ? value : text;
  return HIGH_SURROGATE.test(characters) ? [...characters].length : characters.length;
};
const unitOf = (value: unknown): string =>
  Array.isArray(value) ? 'item' : isBytes(value) ? 'byte' : 'character';
const digitsOf: Measure = (_, text) => {
  const { whole, fraction } = decimalDigits(text);
  return whole.length + fraction.length;
};
const fractionDigitsOf: Measure = (_, text) => decimalDigits(text).fraction.length;

function sizeChecks(measure: Measure, unit: string | undefined, least: number, most = Infinity): Check[] {
  const check: Check = (value, text) => {
    // A text has no more digits than characters.
    if (unit !== undefined && text.length <= most) return false;
    const size = measure(value, text);
    if (size >= least && size <= most) return false;
    const limit =
      least === most ? `it needs ${most}` : size < least ? `the least is ${least}` : `the most is ${most}`;
    return `has ${size} ${unit ?? unitOf(value)}${size === 1 ? '' : 's'}, but ${limit}`;
  };
  return least > 0 || most < Infinity ? [check] : [];
}

const BOUNDS = [
  ['minInclusive', 'at least', (sign: number) => sign >= 0],
  ['maxInclusive', 'at most', (sign: number) => sign <= 0],
  ['minExclusive', 'more than', (sign: number) => sign > 0],
  ['maxExclusive', 'less than', (sign: number) => sign < 0],
] as const;

function boundChecks(facets: Facets<unknown>, order: Order): Check[] {
  return BOUNDS.filter(([facet]) => facets[facet] !== undefined).map(
    ([facet, words, holds]) =>
      (value) =>
        !holds(order(value, facets[facet])) && `must be ${words} ${String(facets[facet])}`,
  );
}
