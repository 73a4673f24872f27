import { isRealDay } from '../../converters/calendar';
import { fail } from '../failure';
import { Decimal } from './decimal';

/** How each type is written: Y, M and D stand for the parts of a date, and t for a time. */
const FORMS = {
  dateTime: 'Y-M-DTt',
  date: 'Y-M-D',
  time: 't',
  gYearMonth: 'Y-M',
  gYear: 'Y',
  gMonthDay: '--M-D',
  gMonth: '--M',
  gDay: '---D',
};

export type MomentType = keyof typeof FORMS;

export const isMomentType = (type: string): type is MomentType => Object.hasOwn(FORMS, type);

const PARTS: Record<string, string> = {
  Y: '(?<year>-?\\d+)',
  M: '(?<month>\\d\\d)',
  D: '(?<day>\\d\\d)',
  t: '(?<hours>\\d\\d):(?<minutes>\\d\\d):(?<seconds>[\\d.]+)',
};
const patterns: Partial<Record<MomentType, RegExp>> = {};

interface Fields {
  year: number;
  month: number;
  day: number;
  hours: number;
  minutes: number;
  seconds: Decimal;
}

const secondsIn = (minutes: number): Decimal => new Decimal(BigInt(60 * minutes));
const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** The zone of a value that has none is that of the machine, in minutes east of Greenwich. */
export const implicitZone = (): number => 0 - new Date().getTimezoneOffset();

/** A date, a time or a part of a date. What its type lacks is taken from the start of the leap year 1972. */
export class Moment {
  private constructor(
    readonly type: MomentType,
    readonly fields: Fields,
    /** Seconds since 1970 on its own clock. */
    private readonly clock: Decimal,
    readonly zone: number | undefined,
  ) {}

  /** It keeps only the fields that its type has. */
  static of(type: MomentType, given: Fields, zone: number | undefined): Moment {
    const has = (part: string): boolean => FORMS[type].includes(part);
    const fields = {
      ...(has('t') ? given : { hours: 0, minutes: 0, seconds: secondsIn(0) }),
      year: has('Y') ? given.year : 1972,
      month: has('M') ? given.month : 1,
      day: has('D') ? given.day : 1,
    };
    // XSD 1.0 has no year 0.
    const midnight = new Date(0).setUTCFullYear(
      fields.year + Number(fields.year < 0),
      fields.month - 1,
      fields.day,
    );
    if (Number.isNaN(midnight)) fail('a date is more than 270,000 years away');
    const clock = secondsIn(midnight / 60_000 + 60 * fields.hours + fields.minutes).plus(fields.seconds);
    return fields.hours === 24 ? Moment.at(type, clock, zone) : new Moment(type, fields, clock, zone);
  }

  static at(type: MomentType, clock: Decimal, zone: number | undefined): Moment {
    const whole = clock.rounded('floor');
    const date = new Date(1000 * whole.toNumber());
    const year = date.getUTCFullYear();
    const fields = {
      year: year > 0 ? year : year - 1,
      month: date.getUTCMonth() + 1,
      day: date.getUTCDate(),
      hours: date.getUTCHours(),
      minutes: date.getUTCMinutes(),
      seconds: clock.minus(whole).plus(new Decimal(BigInt(date.getUTCSeconds() || 0))),
    };
    return Moment.of(type, fields, zone);
  }

  /** From a text that the type's converter has accepted. */
  static parse(text: string, type: MomentType): Moment {
    patterns[type] ??= new RegExp(
      `^${FORMS[type].replace(/[YMDt]/g, (part) => PARTS[part])}(?<zone>Z|[+-]\\d\\d:\\d\\d)?$`,
    );
    const { year, month, day, hours, minutes, seconds = '0', zone } = patterns[type].exec(text)!.groups!;
    const offset = zone ? 60 * Number(zone.slice(1, 3)) + Number(zone.slice(4)) : undefined;
    return Moment.of(
      type,
      {
        year: +year,
        month: +month,
        day: +day,
        hours: +hours,
        minutes: +minutes,
        seconds: Decimal.parse(seconds),
      },
      offset && zone[0] === '-' ? -offset : offset,
    );
  }

  /** The seconds that have passed since another. */
  since(other: Moment): Decimal {
    const ahead =
      this.zone === other.zone ? 0 : (this.zone ?? implicitZone()) - (other.zone ?? implicitZone());
    return this.clock.minus(other.clock).minus(secondsIn(ahead));
  }

  /** Two moments of one type are equal if these are. */
  get instant(): string {
    return String(this.clock.minus(secondsIn(this.zone ?? implicitZone())));
  }

  plusSeconds(seconds: Decimal): Moment {
    const shift = this.type === 'time' ? seconds.remainder(secondsIn(1440)) : seconds;
    return Moment.at(this.type, this.clock.plus(shift), this.zone);
  }

  plusMonths(months: number): Moment {
    const { fields } = this;
    const all = 12 * (fields.year + Number(fields.year < 0)) + fields.month - 1 + months;
    const year = Math.floor(all / 12);
    const month = all - 12 * year + 1;
    let { day } = fields;
    while (!isRealDay(year, month, day)) day--;
    return Moment.of(this.type, { ...fields, year: year > 0 ? year : year - 1, month, day }, this.zone);
  }

  inZone(zone: number | undefined): Moment {
    const shift = zone === undefined || this.zone === undefined ? 0 : zone - this.zone;
    return Moment.at(this.type, this.clock.plus(secondsIn(shift)), zone);
  }

  toString(): string {
    const { year, month, day, hours, minutes, seconds } = this.fields;
    const parts: Record<string, string> = {
      Y: (year < 0 ? '-' : '') + String(Math.abs(year)).padStart(4, '0'),
      M: twoDigits(month),
      D: twoDigits(day),
      t: `${twoDigits(hours)}:${twoDigits(minutes)}:${seconds.truncated() < 10n ? '0' : ''}${seconds}`,
    };
    const text = FORMS[this.type].replace(/[YMDt]/g, (part) => parts[part]);
    if (!this.zone) return this.zone === 0 ? `${text}Z` : text;
    const offset = Math.abs(this.zone);
    return `${text}${this.zone < 0 ? '-' : '+'}${twoDigits(Math.floor(offset / 60))}:${twoDigits(offset % 60)}`;
  }
}
