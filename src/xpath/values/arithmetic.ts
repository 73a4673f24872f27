import { fail } from '../failure';
import { cast } from './cast';
import { Decimal, withinDigits } from './decimal';
import { Duration } from './duration';
import {
  type Atomic,
  decimalOf,
  doubleOf,
  Float,
  isExact,
  isNumeric,
  type Numeric,
  type Plain,
  plain,
  Untyped,
} from './item';
import { Moment } from './moment';
import { describe } from './text';

export type Operator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

/** Text without a type counts as a double. */
export const operandOf = (atom: Atomic): Plain =>
  plain(atom instanceof Untyped ? cast(atom, 'double') : atom);

export function calculate(operator: Operator, a: Plain, b: Plain): Plain {
  const result = isNumeric(a) && isNumeric(b) ? onNumbers(operator, a, b) : onTimes(operator, a, b);
  return result ?? fail(`${operator} does not take ${describe(a)} and ${describe(b)}`);
}

export function negate(value: Numeric): Numeric {
  return typeof value !== 'object'
    ? -value
    : value instanceof Float
      ? new Float(-value.value)
      : value.negated();
}

function onNumbers(operator: Operator, a: Numeric, b: Numeric): Numeric {
  if (isExact(a) && isExact(b)) {
    if (typeof a === 'bigint' && typeof b === 'bigint' && operator.length === 1)
      return withinDigits(operator === '+' ? a + b : operator === '-' ? a - b : a * b);
    const result = onDecimals(operator, decimalOf(a), decimalOf(b));
    const staysWhole = operator === 'mod' && typeof a === 'bigint' && typeof b === 'bigint';
    return staysWhole ? a % b : result;
  }
  if (typeof a === 'number' || typeof b === 'number') return onDoubles(operator, doubleOf(a), doubleOf(b));
  const result = onDoubles(operator, Math.fround(doubleOf(a)), Math.fround(doubleOf(b)));
  return typeof result === 'number' ? new Float(result) : result;
}

function onDoubles(operator: Operator, a: number, b: number): number | bigint {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case 'div':
      return a / b;
    case 'mod':
      return a % b;
    case 'idiv':
      return b === 0 ? fail('a number is divided by zero') : (cast(a / b, 'integer') as bigint);
  }
}

function onDecimals(operator: Operator, a: Decimal, b: Decimal): Decimal | bigint {
  if (operator === '+') return a.plus(b);
  if (operator === '-') return a.minus(b);
  if (operator === '*') return a.times(b);
  if (b.units === 0n) fail('a number is divided by zero');
  return operator === 'div' ? a.dividedBy(b) : operator === 'mod' ? a.remainder(b) : a.wholeTimes(b);
}

const isSpan = (value: Plain): value is Duration => value instanceof Duration && value.type !== 'duration';
const isPoint = (value: Plain): value is Moment => value instanceof Moment && value.type[0] !== 'g';
const lengthOf = ({ months, seconds }: Duration): Decimal => seconds.plus(new Decimal(BigInt(months)));

/** https://www.w3.org/TR/xpath20/#mapping */
function onTimes(operator: Operator, a: Plain, b: Plain): Plain | undefined {
  if ((operator === '+' && isSpan(a) && isPoint(b)) || (operator === '*' && isNumeric(a))) [a, b] = [b, a];
  if (isPoint(a) && isPoint(b) && operator === '-' && a.type === b.type)
    return new Duration('dayTimeDuration', 0, a.since(b));
  if (isSpan(b) && (operator === '+' || operator === '-')) {
    const [months, seconds] = operator === '+' ? [b.months, b.seconds] : [-b.months, b.seconds.negated()];
    if (isSpan(a) && a.type === b.type)
      return new Duration(a.type, a.months + months, a.seconds.plus(seconds));
    if (!isPoint(a)) return undefined;
    return b.type === 'dayTimeDuration'
      ? a.plusSeconds(seconds)
      : a.type === 'time'
        ? undefined
        : a.plusMonths(months);
  }
  if (!isSpan(a)) return undefined;
  if (operator === 'div' && isSpan(b) && a.type === b.type)
    return onDecimals(operator, lengthOf(a), lengthOf(b));
  return (operator === '*' || operator === 'div') && isNumeric(b)
    ? scaled(operator, a, doubleOf(b))
    : undefined;
}

/** Seconds are kept to nine places. */
function scaled(operator: '*' | 'div', duration: Duration, factor: number): Duration {
  if (operator === 'div' && Math.abs(factor) === Infinity) return new Duration(duration.type, 0);
  const length = onDecimals(operator, lengthOf(duration), cast(factor, 'decimal') as Decimal) as Decimal;
  const seconds = length.rounded('halfEven', 9);
  return new Duration(duration.type, seconds.rounded('halfUp').toNumber(), seconds);
}
