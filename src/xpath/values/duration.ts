import { fail } from '../failure';
import { Decimal } from './decimal';

export type DurationType = 'duration' | 'yearMonthDuration' | 'dayTimeDuration';

const PARTS = /^(-?)P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;
const NO_TIME = new Decimal(0n);
const MINUTE = new Decimal(60n);

/** A length of time: months, seconds, or both with one sign. */
export class Duration {
  readonly months: number;
  readonly seconds: Decimal;

  /** It keeps only the parts that its type has. */
  constructor(
    readonly type: DurationType,
    months: number,
    seconds = NO_TIME,
  ) {
    this.months = type === 'dayTimeDuration' ? 0 : months + 0;
    this.seconds = type === 'yearMonthDuration' ? NO_TIME : seconds;
    if (!Number.isSafeInteger(this.months)) fail('a duration has too many months');
  }

  /** From a valid xs:duration, unless it has a part that the type has not, or a point without digits on both sides. */
  static parse(text: string, type: DurationType): Duration | undefined {
    const [, sign, years, months, ...time] = PARTS.exec(text)!;
    const foreign = { duration: [], yearMonthDuration: time, dayTimeDuration: [years, months] }[type];
    if (foreign.some((part) => part !== undefined) || /\D\.|\.S/.test(text)) return undefined;
    const seconds = [86_400n, 3600n, 60n, 1n]
      .map((unit, i) => Decimal.parse(sign + (time[i] ?? 0)).times(new Decimal(unit)))
      .reduce((sum, part) => sum.plus(part));
    return new Duration(type, Number(`${sign}1`) * (12 * Number(years ?? 0) + Number(months ?? 0)), seconds);
  }

  /** Each has the sign of the whole. */
  get parts(): Record<'years' | 'months' | 'days' | 'hours' | 'minutes', bigint> & { seconds: Decimal } {
    const [months, minutes] = [BigInt(this.months), this.seconds.wholeTimes(MINUTE)];
    return {
      years: months / 12n,
      months: months % 12n,
      days: minutes / 1440n,
      hours: (minutes / 60n) % 24n,
      minutes: minutes % 60n,
      seconds: this.seconds.remainder(MINUTE),
    };
  }

  toString(): string {
    const [years, months, days, ...time] = Object.values(this.parts).map((part, i) =>
      String(part) === '0' ? '' : String(part).replace('-', '') + 'YMDHMS'[i],
    );
    const text = years + months + days + (time.some(Boolean) ? `T${time.join('')}` : '');
    const sign = this.months < 0 || this.seconds.units < 0n ? '-' : '';
    return `${sign}P${text || (this.type === 'yearMonthDuration' ? '0M' : 'T0S')}`;
  }
}
