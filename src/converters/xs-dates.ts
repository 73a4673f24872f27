import { isRealDay } from './calendar';
import type { Converter } from './converter';
import { lexical } from './strings';

// https://www.w3.org/TR/xmlschema-2/#dateTime-lexical-representation
const YEAR = '-?(?!0000)(?:[1-9]\\d{3,}|0\\d{3})';
const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = '(?:0[1-9]|[12]\\d|3[01])';
/** A day that every month has. */
const EARLY_DAY = '(?:0[1-9]|1\\d|2[0-8])';
const TIME = '(?:(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)';
const ZONE = '(?:Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';
/** A day that not every month has, after the end of its year or the `-` that stands for any year. */
const LATE_DAY = /(?:(\d{4})|-)-(\d\d)-(29|3[01])/;

function calendarType(name: string, pattern: string, example: string): Converter<string> {
  const whole = new RegExp(`^${pattern}${ZONE}$`);
  const early = new RegExp(`^${pattern.replace(DAY, EARLY_DAY)}${ZONE}$`);
  const test = (text: string): boolean => {
    if (early.test(text)) return true;
    if (!whole.test(text)) return false;
    const late = LATE_DAY.exec(text);
    return late === null || isRealDay(Number(late[1] ?? 2000), Number(late[2]), Number(late[3]));
  };
  return lexical(`xs:${name}`, test, `it must be a real one, written as ${example}`);
}

const DURATION =
  /^-?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:(?:\d+(?:\.\d*)?|\.\d+)S)?)?$/;

export const dateTypes = {
  date: calendarType('date', `${YEAR}-${MONTH}-${DAY}`, '2025-03-30'),
  time: calendarType('time', TIME, '14:30:00'),
  dateTime: calendarType('dateTime', `${YEAR}-${MONTH}-${DAY}T${TIME}`, '2025-03-30T14:30:00Z'),
  duration: lexical('xs:duration', (text) => DURATION.test(text), 'write it as P1Y2M3DT4H5M6S'),
  gYear: calendarType('gYear', YEAR, '2025'),
  gYearMonth: calendarType('gYearMonth', `${YEAR}-${MONTH}`, '2025-03'),
  gMonth: calendarType('gMonth', `--${MONTH}`, '--03'),
  gMonthDay: calendarType('gMonthDay', `--${MONTH}-${DAY}`, '--03-30'),
  gDay: calendarType('gDay', `---${DAY}`, '---30'),
};
