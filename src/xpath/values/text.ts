import { base64Binary, hexBinary } from '../../converters/binary';
import type { FormatContext, ParseContext } from '../../converters/converter';
import { plainDigits } from '../../converters/numbers';
import { quote } from '../../errors/describe';
import type { Run } from '../run';
import { Node, textOf } from '../tree/node';
import { type Atomic, Binary, Float, isList, type Item, plain, QName, typeOf, type Value } from './item';

/** For the converters, none of which is that of xs:QName. */
export const NO_PREFIXES: ParseContext & FormatContext = {
  resolve: () => undefined,
  qualify: (_, local) => local,
};

/** The canonical text of a value. https://www.w3.org/TR/xquery-operators/#casting-to-string */
export function canonical(atom: Atomic): string {
  const value = plain(atom);
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return floating(value);
  if (value instanceof Float) return floating(shortest(value));
  if (value instanceof Binary)
    return { hexBinary, base64Binary }[value.type].format(value.bytes, NO_PREFIXES);
  return value instanceof QName ? value.name.text : String(value);
}

/** What `string()` gives. XPath 1.0 writes no exponent. */
export function stringOf(item: Item, run: Run): string {
  if (item instanceof Node) return textOf(item, run);
  if (typeof item !== 'number' || !run.isXPath1) return run.spendOn(canonical(item));
  return Number.isFinite(item) ? plainDigits(item + 0) : String(item);
}

/** The double with the fewest digits that stands for a float. */
export function shortest({ value }: Float): number {
  for (let digits = 1; digits < 9 && value !== 0; digits++) {
    const near = Number(value.toPrecision(digits));
    if (Math.fround(near) === value) return near;
  }
  return value && Number(value.toPrecision(9));
}

function floating(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  if (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e6) return String(value);
  const [digits, exponent] = value.toExponential().split('e');
  return `${digits}${digits.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

/** A value, for a message. */
export function describe(value: Value): string {
  if (isList(value)) return value.length === 1 ? describe(value[0]) : `${value.length || 'no'} items`;
  if (value instanceof Node) return `the ${value.kind} ${value.name.text || 'node'}`;
  const type = typeOf(value);
  return (type === 'untypedAtomic' ? '' : `the xs:${type} `) + quote(canonical(value));
}
