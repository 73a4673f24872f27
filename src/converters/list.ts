import { quote } from '../errors/describe';
import { type Converter, miswritten } from './converter';
import { derived } from './derivation';
import { requireConverter, type ScalarType, type ValueOf } from './scalar-type';
import { type Order, orderOf, withOrder } from './value-order';

/** Values separated by whitespace in one text, as `xs.list(Number)` reads `1 2 3`. */
export function list<T extends ScalarType>(type: T): Converter<ValueOf<T>[]> {
  const item = requireConverter(type, 'xs.list') as Converter<ValueOf<T>>;
  const itemOrder = orderOf(item);
  const order: Order = (a, b) =>
    Array.isArray(a) &&
    Array.isArray(b) &&
    a.length === b.length &&
    a.every((each, i) => itemOrder(each, b[i]) === 0)
      ? 0
      : NaN;
  const converter = withOrder<Converter<ValueOf<T>[]>>(order, {
    acceptsEmpty: true,
    parse: (text, context) => (text.match(/[^ \t\r\n]+/g) ?? []).map((word) => item.parse(word, context)),
    format(values, context) {
      if (!Array.isArray(values)) throw miswritten(values, 'an array');
      const words = Array.from(values, (value) => item.format(value, context));
      const bad = words.find((word) => word === '' || /[ \t\r\n]/.test(word));
      if (bad !== undefined)
        throw new Error(
          `an item of a space-separated list cannot be empty or hold whitespace, as ${quote(bad)} does`,
        );
      return words.join(' ');
    },
  });
  return derived({ kind: 'list', item }, converter);
}
