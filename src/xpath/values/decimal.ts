import { fail } from '../failure';

/** The most digits that a number may have, so that no single operation is slow. Any xs:double fits. */
export const MAX_DIGITS = 2000;
const TOO_LARGE = 10n ** BigInt(MAX_DIGITS);
const TOO_SMALL = -TOO_LARGE;

/** The places that a quotient has at least, as in Saxon. */
const QUOTIENT_SCALE = 18;

const powers: bigint[] = [];
const tenTo = (exponent: number): bigint => (powers[exponent] ??= 10n ** BigInt(exponent));

export function withinDigits(units: bigint, scale = 0): bigint {
  const fits = units < TOO_LARGE && units > TOO_SMALL && scale <= MAX_DIGITS;
  return fits ? units : fail(`a number has more than ${MAX_DIGITS} digits`);
}

/** Where a quotient goes that is not whole. The last three say it only of one that lies halfway. */
export type Rounding = 'floor' | 'ceiling' | 'halfUp' | 'halfEven' | 'halfToZero';

export function quotient(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  if (divisor < 0n) return quotient(-dividend, -divisor, rounding);
  const rest = ((dividend % divisor) + divisor) % divisor;
  const floor = (dividend - rest) / divisor;
  if (rest === 0n || rounding === 'floor') return floor;
  if (rounding === 'ceiling' || 2n * rest > divisor) return floor + 1n;
  if (2n * rest < divisor) return floor;
  const goesUp = rounding === 'halfUp' || (rounding === 'halfEven' ? floor % 2n !== 0n : floor < 0n);
  return goesUp ? floor + 1n : floor;
}

/** An exact xs:decimal: `units` divided by ten to the `scale`. */
export class Decimal {
  constructor(
    readonly units: bigint,
    readonly scale = 0,
  ) {
    withinDigits(units, scale);
  }

  /** From digits with a sign and a point, which the caller has checked. */
  static parse(text: string): Decimal {
    if (text.length > MAX_DIGITS) fail(`a number has more than ${MAX_DIGITS} digits`);
    const point = text.indexOf('.');
    const digits = point < 0 ? text : text.slice(0, point) + text.slice(point + 1);
    return new Decimal(BigInt(digits), point < 0 ? 0 : digits.length - point);
  }

  /** The very value of a finite double, so that 0.1e0 has 55 places. */
  static exactly(value: number): Decimal {
    let scale = 0;
    for (; !Number.isInteger(value); value *= 2) scale++;
    return new Decimal(BigInt(value) * 5n ** BigInt(scale), scale);
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.units * other.units, this.scale + other.scale);
  }

  dividedBy(other: Decimal): Decimal {
    const scale = QUOTIENT_SCALE + Math.max(0, this.trimmed().scale - other.trimmed().scale);
    const dividend = this.units * tenTo(scale + other.scale);
    return new Decimal(quotient(dividend, other.units * tenTo(this.scale), 'halfToZero'), scale).trimmed();
  }

  /** How often the other goes into it, towards zero. */
  wholeTimes(other: Decimal): bigint {
    const scale = Math.max(this.scale, other.scale);
    return this.unitsAt(scale) / other.unitsAt(scale);
  }

  remainder(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) % other.unitsAt(scale), scale);
  }

  /** Negative `places` round to tens, hundreds and so on. */
  rounded(rounding: Rounding, places = 0): Decimal {
    if (places >= this.scale) return this;
    places = Math.max(places, -MAX_DIGITS - 1);
    const units = quotient(this.units, tenTo(this.scale - places), rounding);
    return places < 0 ? new Decimal(units * tenTo(-places)) : new Decimal(units, places);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const [a, b] = [this.unitsAt(scale), other.unitsAt(scale)];
    return a < b ? -1 : a > b ? 1 : 0;
  }

  truncated(): bigint {
    return this.units / tenTo(this.scale);
  }

  toNumber(): number {
    const units = Number(this.units);
    // While both are exact, their quotient is rounded rightly.
    const isExact = Number.isSafeInteger(units) && this.scale <= 22;
    return isExact ? units / Number(tenTo(this.scale)) : Number(`${this.units}e-${this.scale}`);
  }

  toString(): string {
    const { units, scale } = this.trimmed();
    if (scale === 0) return String(units);
    const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
    return `${units < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }

  private unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * tenTo(scale - this.scale);
  }

  private trimmed(): Decimal {
    let { units, scale } = this;
    for (const zeros of [256, 16, 4, 1])
      for (; scale >= zeros && units % tenTo(zeros) === 0n; scale -= zeros) units /= tenTo(zeros);
    return scale === this.scale ? this : new Decimal(units, scale);
  }
}
