import { quote } from '../errors/describe';
import { type Converter, misread, miswritten } from './converter';

export const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
export const FLOATING = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** Names the usual ways in which people write numbers that XML does not. */
export function notANumber(text: string, expected: string): Error {
  if (/^[+-]?\d[\d.]*,\d+$/.test(text)) {
    return misread(
      text,
      expected,
      "if it has a decimal comma, map it as formats.number({ decimal: ',', group: '.' })",
    );
  }
  const isGrouped = /^[+-]?\d{1,3}[\s,.'’]\d{3}[\s,.'’\d]*$/.test(text) && !DECIMAL.test(text);
  return misread(text, expected, isGrouped ? 'write it without thousands separators' : undefined);
}

export function parseFloating(text: string, expected: string): number {
  if (!FLOATING.test(text)) throw notANumber(text, expected);
  const value = Number(text);
  if (value === 0 ? /^[^eE1-9]*[1-9]/.test(text) : !Number.isFinite(value)) {
    throw new Error(
      `${quote(text)} is too ${value === 0 ? 'small' : 'large'} for a number; map it as a string or xs.decimal`,
    );
  }
  return value;
}

/** Up to 15 digits and a point: the digits and the power of ten are both exact, so their quotient is rounded rightly. */
function parseShort(text: string): number | undefined {
  if (text.length > 15 || text === '.') return undefined;
  let digits = 0;
  let scale = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 0x30;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
      scale *= 10;
    } else if (text[i] === '.' && scale === 0) {
      scale = 1;
    } else {
      return undefined;
    }
  }
  return text === '' ? undefined : scale > 1 ? digits / scale : digits;
}

export function significantDigits(text: string): string {
  const digits = text.replace(/[eE].*|\D/g, '').replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

const HUNDREDTHS = Array.from({ length: 100 }, (_, n) => String(n / 100).slice(1));

/** A number's shortest digits, without an exponent. */
export function plainDigits(value: number): string {
  // Most fractions are amounts, and whole numbers become text several times faster than others.
  const cents = Math.round(value * 100);
  if (cents > 0 && cents < 2 ** 31 && cents / 100 === value)
    return (Math.floor(value) | 0) + HUNDREDTHS[cents % 100];
  const text = Object.is(value, -0) ? '-0' : String(value);
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-6 && size < 1e21)) return text;
  const [mantissa, exponent] = text.split('e');
  const sign = value < 0 ? '-' : '';
  const digits = mantissa.replace(/\D/g, '');
  const power = Number(exponent);
  return power < 0 ? `${sign}0.${'0'.repeat(-power - 1)}${digits}` : sign + digits.padEnd(power + 1, '0');
}

export const numberConverter: Converter<number> = {
  parse(text) {
    const value = parseShort(text) ?? parseFloating(text, 'a number');
    if (
      Math.abs(value) > Number.MAX_SAFE_INTEGER &&
      significantDigits(text) !== significantDigits(String(value))
    ) {
      throw new Error(
        `${quote(text)} has more digits than a number can hold; map it as BigInt or xs.decimal`,
      );
    }
    return value;
  },
  format(value) {
    if (!Number.isFinite(value)) throw miswritten(value, 'a finite number');
    return plainDigits(value);
  },
};
