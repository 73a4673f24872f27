import { fail } from '../failure';
import { cast } from './cast';
import { numberOf } from './coerce';
import { Duration } from './duration';
import {
  type Atomic,
  decimalOf,
  doubleOf,
  isExact,
  isNumeric,
  type Numeric,
  plain,
  QName,
  typeOf,
  Untyped,
} from './item';
import { Moment } from './moment';
import { canonical, describe } from './text';

export type Relation = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/** Whether a relation holds, given the sign of a difference. That is NaN for values that are unequal and unordered. */
export const RELATIONS: Record<Relation, (order: number) => boolean> = {
  eq: (order) => order === 0,
  ne: (order) => order !== 0,
  lt: (order) => order < 0,
  le: (order) => order <= 0,
  gt: (order) => order > 0,
  ge: (order) => order >= 0,
};

const signOf = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN);
const unless = (isEqual: boolean): number => (isEqual ? 0 : NaN);

/** By code points, which differs from JavaScript's order where a surrogate meets a character above it. */
export function compareTexts(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return signOf(a.codePointAt(i) ?? -1, b.codePointAt(i) ?? -1);
}

function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a === 'bigint' && typeof b === 'bigint') return signOf(a, b);
  if (isExact(a) && isExact(b)) return decimalOf(a).compare(decimalOf(b));
  if (typeof a === 'number' || typeof b === 'number') return signOf(doubleOf(a), doubleOf(b));
  return signOf(Math.fround(doubleOf(a)), Math.fround(doubleOf(b)));
}

/** The order of two values, or `undefined` if their types cannot be compared. Some can only be equal or not. */
export function tryOrder(left: Atomic, right: Atomic, needsOrder: boolean): number | undefined {
  const a = plain(left);
  const b = plain(right);
  if (typeof a === 'string')
    return typeof b !== 'string' ? undefined : needsOrder ? compareTexts(a, b) : unless(a === b);
  if (isNumeric(a)) return isNumeric(b) ? compareNumbers(a, b) : undefined;
  if (typeof a === 'boolean') return typeof b === 'boolean' ? signOf(a, b) : undefined;
  if (a instanceof Duration && b instanceof Duration) {
    const isOrdered = a.type === b.type && a.type !== 'duration';
    return isOrdered || !needsOrder ? a.months - b.months || a.seconds.compare(b.seconds) : undefined;
  }
  if (typeOf(a) !== typeOf(b)) return undefined;
  if (a instanceof Moment)
    return needsOrder && a.type[0] === 'g' ? undefined : signOf(a.since(b as Moment).units, 0n);
  return needsOrder ? undefined : unless(keyOf(a) === keyOf(b));
}

export function order(a: Atomic, b: Atomic, needsOrder: boolean): number {
  return tryOrder(a, b, needsOrder) ?? fail(`${describe(a)} cannot be compared with ${describe(b)}`);
}

/** For `=` and its kin, text without a type takes that of the other side. */
export function generalOrder(a: Atomic, b: Atomic, needsOrder: boolean): number {
  return order(typedLike(a, b), typedLike(b, a), needsOrder);
}

function typedLike(atom: Atomic, other: Atomic): Atomic {
  if (!(atom instanceof Untyped)) return atom;
  const model = plain(other);
  return typeof model === 'string' ? atom : cast(atom, isNumeric(model) ? 'double' : typeOf(model));
}

/** https://www.w3.org/TR/xpath20/#id-general-comparisons, in XPath 1.0 compatibility mode. */
export function xpath1Order(a: Atomic, b: Atomic, needsOrder: boolean): number {
  if (needsOrder || isNumeric(plain(a)) || isNumeric(plain(b))) return signOf(numberOf(a), numberOf(b));
  if (typeof a === 'string' || typeof b === 'string') return unless(canonical(a) === canonical(b));
  return generalOrder(a, b, false);
}

/** Equal values have the same key in a `Map`. Numbers that differ only beyond a double's digits have too. */
export function keyOf(atom: Atomic, amongFloats = false): string | number | boolean {
  const value = plain(atom);
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (isNumeric(value)) return amongFloats ? Math.fround(doubleOf(value)) : doubleOf(value);
  // No string holds U+0000.
  if (value instanceof Moment) return `\0${value.type} ${value.instant}`;
  if (value instanceof Duration) return `\0${value.months} ${value.seconds}`;
  if (value instanceof QName) return `\0{${value.name.uri}}${value.name.local}`;
  return `\0${value.type} ${canonical(value)}`;
}
