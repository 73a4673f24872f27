import type { Converter } from './converter';
import { lexical } from './strings';

// https://www.w3.org/TR/xmlschema-2/#dateTime-lexical-representation
const YEAR = '-?(?!0000)(?:[1-9]\\d{3,}|0\\d{3})';
const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = '(?:0[1-9]|[12]\\d|3[01])';
/** How a leap year ends, or the `-` that stands for any year. */
const LEAP = '(?:0[48]|[2468][048]|[13579][26]|(?:[02468][048]|[13579][26])00|^-)';
const REAL_DAY = `(?!02-3|(?:0[469]|11)-31|02-29(?<!${LEAP}-02-29))${MONTH}-${DAY}`;
const TIME = '(?:(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)';
const ZONE = '(?:Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';

function calendarType(name: string, pattern: string, example: string): Converter<string> {
  const whole = new RegExp(`^${pattern}${ZONE}$`);
  return lexical(`xs:${name}`, (text) => whole.test(text), `it must be a real one, written as ${example}`);
}

const DURATION =
  /^-?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:(?:\d+(?:\.\d*)?|\.\d+)S)?)?$/;

export const dateTypes = {
  date: calendarType('date', `${YEAR}-${REAL_DAY}`, '2025-03-30'),
  time: calendarType('time', TIME, '14:30:00'),
  dateTime: calendarType('dateTime', `${YEAR}-${REAL_DAY}T${TIME}`, '2025-03-30T14:30:00Z'),
  duration: lexical('xs:duration', (text) => DURATION.test(text), 'write it as P1Y2M3DT4H5M6S'),
  gYear: calendarType('gYear', YEAR, '2025'),
  gYearMonth: calendarType('gYearMonth', `${YEAR}-${MONTH}`, '2025-03'),
  gMonth: calendarType('gMonth', `--${MONTH}`, '--03'),
  gMonthDay: calendarType('gMonthDay', `--${REAL_DAY}`, '--03-30'),
  gDay: calendarType('gDay', `---${DAY}`, '---30'),
};
