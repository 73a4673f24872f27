import { plainDigits } from '../../converters/numbers';
import { quote } from '../../errors/describe';
import { fail } from '../failure';
import { Decimal } from '../values/decimal';
import { decimalOf, doubleOf, Float, isExact, type Numeric } from '../values/item';
import { shortest } from '../values/text';

/** A prefix, the whole digits, the fraction and a suffix. */
const PICTURE = /^([^#0,.]*)([#,]*(?:0[0,]*)?)(?:\.([0,]*(?:#[#,]*)?))?(?![#0,.])([^#0,.]*)$/;

/** With the default symbols. https://www.w3.org/TR/xslt20/#format-number */
export function formatNumber(value: Numeric, picture: string): string {
  const parts = picture
    .split(';')
    .map((part) => (/[#0]/.test(part) && !/,[,.]|\.,/.test(part) ? PICTURE.exec(part) : null));
  if (parts.length > 2 || parts.includes(null)) fail(`${quote(picture)} is not a picture for a number`);
  const number = value instanceof Float ? shortest(value) : doubleOf(value);
  if (Number.isNaN(number)) return 'NaN';
  const isNegative = number < 0 || Object.is(number, -0);
  const [, prefix, whole, fraction = '', suffix] = (isNegative && parts[1]) || parts[0]!;
  const around = (digits: string): string => (isNegative && !parts[1] ? '-' : '') + prefix + digits + suffix;
  const factor = (prefix + suffix).includes('%') ? 100 : (prefix + suffix).includes('‰') ? 1000 : 1;
  if (!isExact(value) && !Number.isFinite(factor * number)) return around('Infinity');

  const exact = isExact(value)
    ? decimalOf(value).times(new Decimal(BigInt(factor)))
    : Decimal.parse(plainDigits(factor * number));
  const count = (part: string, sign: RegExp): number => part.match(sign)?.length ?? 0;
  const [left, right = ''] = String(exact.rounded('halfEven', count(fraction, /[#0]/g)))
    .replace(/^-?0?/, '')
    .split('.');
  const before = left.padStart(count(whole, /0/g), '0');
  const after = right.padEnd(count(fraction, /0/g), '0');
  const reversed = (text: string): string => [...text].reverse().join('');
  const digits =
    reversed(grouped(reversed(before), reversed(whole), true)) +
    (after && `.${grouped(after, fraction, false)}`);
  return around(digits || '0');
}

/** Puts in the commas of a picture. Both are read away from the point. */
function grouped(digits: string, picture: string, mayRepeat: boolean): string {
  const places = [...picture.matchAll(/,/g)].map(({ index }, i) => index - i);
  const repeats = mayRepeat && places.every((place, i) => place === (i + 1) * places[0]);
  const commas = new Set(places);
  return digits.replace(/\d/g, (digit, i: number) =>
    i > 0 && (repeats ? i % places[0] === 0 : commas.has(i)) ? `,${digit}` : digit,
  );
}
