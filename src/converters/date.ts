import { isRealDay } from './calendar';
import { type Converter, misread, miswritten } from './converter';

const ZONE = '(?:Z|([+-])(\\d\\d)(?::?(\\d\\d))?)?';
const EXTENDED = new RegExp(
  `^(\\d{4}|[+-]\\d{6})-(\\d\\d)-(\\d\\d)(?:[T ](\\d\\d):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)?)?${ZONE}$`,
  'i',
);
const BASIC = new RegExp(
  `^(\\d{4})(\\d\\d)(\\d\\d)(?:T(\\d\\d)(\\d\\d)(?:(\\d\\d)(?:[.,](\\d+))?)?${ZONE})?$`,
  'i',
);
const EXPECTED = 'an ISO 8601 date';
/** The Gregorian calendar repeats after 400 years. */
const CYCLE_MS = 146_097 * 86_400_000;

/** `instanceof` fails for a date from another realm. */
export function isDate(value: unknown): value is Date {
  return value instanceof Date || Object.prototype.toString.call(value) === '[object Date]';
}

export const dateConverter: Converter<Date> = {
  parse(text) {
    const parts = EXTENDED.exec(text) ?? BASIC.exec(text);
    if (!parts)
      throw misread(
        text,
        EXPECTED,
        'write it as 2025-03-30 or 2025-03-30T14:30:00Z, or give the property a converter',
      );
    const [, y, mo, d, h = '0', mi = '0', s = '0', fraction = '', sign, zoneHours = '0', zoneMinutes = '0'] =
      parts;
    const year = +y;
    if (!isRealDay(year, +mo, +d)) throw misread(text, EXPECTED, 'there is no such day');
    const isEndOfDay = +h === 24 && +mi + +s + +fraction === 0;
    if ((+h > 23 && !isEndOfDay) || +mi > 59 || +s > 59)
      throw misread(text, EXPECTED, 'there is no such time');
    if (+zoneHours > 23 || +zoneMinutes > 59) throw misread(text, EXPECTED, 'there is no such time zone');

    const offset = (sign === '-' ? -1 : 1) * (+zoneHours * 60 + +zoneMinutes);
    const milliseconds = +fraction.slice(0, 3).padEnd(3, '0');
    // Date.UTC takes the years 0 to 99 for 1900 to 1999.
    const cycles = year >= 0 && year < 100 ? 1 : 0;
    const time =
      Date.UTC(year + 400 * cycles, +mo - 1, +d, +h, +mi - offset, +s, milliseconds) - cycles * CYCLE_MS;
    if (Number.isNaN(time)) throw misread(text, 'within the range of Date');
    return new Date(time);
  },
  format(value) {
    if (!isDate(value)) throw miswritten(value, 'a Date');
    if (Number.isNaN(value.getTime())) throw new Error('expected a valid Date, but got an invalid one');
    return value.toISOString();
  },
};
