import { quote } from '../errors/describe';
import { type Converter, misread, miswritten } from './converter';
import { notANumber, plainDigits } from './numbers';

const INTEGER = /^[+-]?\d+$/;

function checkRange(
  value: number | bigint,
  text: string,
  expected: string,
  min: number | bigint,
  max: number | bigint,
): void {
  if (value < min) throw misread(text, expected, `the least is ${min}`);
  if (value > max) throw misread(text, expected, `the most is ${max}`);
}

/** An integer type whose values are numbers. */
export function integer(name: string, min = -Infinity, max = Infinity): Converter<number> {
  const expected = `an ${name}`;
  const parse = (text: string): number => {
    if (!INTEGER.test(text)) throw notANumber(text, expected);
    const value = Number(text);
    checkRange(value, text, expected, min, max);
    if (!Number.isSafeInteger(value))
      throw new Error(`${quote(text)} has more digits than a number can hold; map it as BigInt`);
    return value === 0 ? 0 : value;
  };
  return {
    parse,
    format(value) {
      if (!Number.isInteger(value)) throw miswritten(value, 'a whole number');
      return String(parse(plainDigits(value)));
    },
  };
}

/** An integer type whose values are bigints. */
export function bigInteger(
  expected: string,
  min: number | bigint = -Infinity,
  max: number | bigint = Infinity,
): Converter<bigint> {
  return {
    parse(text) {
      if (!INTEGER.test(text)) throw notANumber(text, expected);
      const value = BigInt(text);
      checkRange(value, text, expected, min, max);
      return value;
    },
    format(value) {
      if (typeof value !== 'bigint') throw miswritten(value, 'a bigint');
      const text = String(value);
      checkRange(value, text, expected, min, max);
      return text;
    },
  };
}
