import { describeValue, messageOf, quote } from '../errors/describe';
import { isBlank, trim } from '../xml/characters';
import { canWrite, type Converter, type ParseContext } from './converter';
import { derived } from './derivation';
import { requireConverter, type ScalarType, type ValueOf } from './scalar-type';
import { compareValues, type Order, orderOf, withOrder } from './value-order';

/**
 * A value of the first of several types that takes it. Text that a number or a boolean would spell otherwise, such as
 * `007`, stays text if one of the types allows that.
 *
 * @example
 * const Limit = xs.union(xs.int, xs.restriction(xs.token, { enumeration: ['unbounded'] }));
 */
export function union<T extends [ScalarType, ...ScalarType[]]>(...types: T): Converter<ValueOf<T[number]>> {
  const members = types.map((type) => requireConverter(type, 'xs.union'));
  const first = <R>(attempt: (member: Converter<unknown>) => R, subject: () => string): R => {
    const faults: string[] = [];
    for (const member of members) {
      try {
        return attempt(member);
      } catch (error) {
        faults.push(messageOf(error));
      }
    }
    throw new Error(`${subject()} fits no type of the union (${faults.join('; ')})`);
  };
  const order: Order = (a, b) => {
    const [x, y] = [a, b].map((value) => members.find((member) => canWrite(member, value)));
    return (x && x === y && typeof a === typeof b ? orderOf(x) : compareValues)(a, b);
  };
  const converter = withOrder<Converter<ValueOf<T[number]>>>(order, {
    keepsWhitespace: true,
    acceptsEmpty: members.some(({ acceptsEmpty }) => acceptsEmpty),
    parse(text, context) {
      const value = first(
        (member) => read(member, text, context),
        () => quote(text),
      );
      return (isRespelled(value, text) && takesAsText(members, text, context) ? text : value) as ValueOf<
        T[number]
      >;
    },
    format: (value, context) =>
      first(
        (member) => member.format(value, context),
        () => describeValue(value),
      ),
  });
  return derived({ kind: 'union', members }, converter);
}

function read(member: Converter<unknown>, text: string, context: ParseContext): unknown {
  if (!member.acceptsEmpty && isBlank(text)) throw new Error('it is empty');
  return member.parse(member.keepsWhitespace ? text : trim(text), context);
}

function isRespelled(value: unknown, text: string): boolean {
  return ['number', 'bigint', 'boolean'].includes(typeof value) && String(value) !== trim(text);
}

function takesAsText(members: Converter<unknown>[], text: string, context: ParseContext): boolean {
  return members.some((member) => {
    try {
      return read(member, text, context) === text;
    } catch {
      return false;
    }
  });
}
