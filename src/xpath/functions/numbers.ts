import { fail } from '../failure';
import type { Run } from '../run';
import { calculate, negate, operandOf } from '../values/arithmetic';
import { cast } from '../values/cast';
import { numberOf } from '../values/coerce';
import { order } from '../values/compare';
import { Decimal, type Rounding } from '../values/decimal';
import { Duration } from '../values/duration';
import {
  type Atomic,
  decimalOf,
  doubleOf,
  Float,
  isExact,
  isNumeric,
  type Numeric,
  type Plain,
} from '../values/item';
import { describe } from '../values/text';
import {
  atom,
  atoms,
  type BuiltIn,
  collation,
  define,
  integer,
  numeric,
  optional,
  orContext,
  sequence,
  someText,
} from './define';
import { formatNumber } from './format-number';

/** Applies a function to a double or a float, which keeps its type. */
const inexact = (value: number | Float, change: (value: number) => number): Numeric =>
  value instanceof Float ? new Float(change(value.value)) : change(value);

const rounder = (rounding: Rounding, onDouble: (value: number) => number): BuiltIn =>
  define('any', [numeric], (value) => {
    if (value === undefined || typeof value === 'bigint') return value;
    return value instanceof Decimal ? value.rounded(rounding) : inexact(value, onDouble);
  });

function operandsOf(values: Atomic[], run: Run): Plain[] {
  run.spend(4 * values.length);
  return values.map(run.isXPath1 ? numberOf : operandOf);
}

function total(values: Atomic[], run: Run): Plain {
  const operands = operandsOf(values, run);
  const other = operands.find(
    (each) => !isNumeric(each) && !(each instanceof Duration && each.type !== 'duration'),
  );
  if (other !== undefined) fail(`${describe(other)} cannot be added up`);
  return operands.reduce((sum, each) => calculate('+', sum, each));
}

const extreme = (sign: number): BuiltIn =>
  define('any', [atoms, collation], (values, _, run) => {
    if (values.length === 0) return undefined;
    run.spend(4 * values.length);
    const operands = values.map(operandOf);
    const best = operands.reduce((best, each) => {
      const difference = order(each, best, true);
      return (Number.isNaN(difference) ? Number.isNaN(numberOf(each)) : sign * difference > 0) ? each : best;
    }, operands[0]);
    if (operands.some((each) => typeof each === 'number')) return cast(best, 'double');
    return operands.some((each) => each instanceof Float) ? cast(best, 'float') : best;
  });

export const NUMBERS: Record<string, BuiltIn> = {
  number: define('any', [orContext(atom)], numberOf),
  abs: define('any', [numeric], (value) => {
    if (value === undefined) return undefined;
    return !isExact(value) ? inexact(value, Math.abs) : decimalOf(value).units < 0n ? negate(value) : value;
  }),
  floor: rounder('floor', Math.floor),
  ceiling: rounder('ceiling', Math.ceil),
  round: rounder('halfUp', Math.round),
  'round-half-to-even': define('any', [numeric, optional(integer)], (value, places = 0n) => {
    const round = (exact: Decimal): Decimal => exact.rounded('halfEven', Number(places));
    if (value === undefined) return undefined;
    if (isExact(value)) return typeof value === 'bigint' ? round(decimalOf(value)).units : round(value);
    if (!Number.isFinite(doubleOf(value))) return value;
    return inexact(value, (number) => round(Decimal.exactly(number)).toNumber() || 0 * number);
  }),
  sum: define('any', [atoms, optional(sequence)], (values, zero = 0n, run) =>
    values.length > 0 ? total(values, run) : zero,
  ),
  avg: define('any', [atoms], (values, run) =>
    values.length > 0 ? calculate('div', total(values, run), BigInt(values.length)) : undefined,
  ),
  min: extreme(-1),
  max: extreme(1),
  'format-number': define('text', [numeric, someText], (value, picture, run) => {
    run.spend(100 + 4 * picture.length);
    return formatNumber(value ?? NaN, picture);
  }),
};
