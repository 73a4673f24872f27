import { describeValue, messageOf, quote } from '../errors/describe';
import { isBlank, trim } from '../xml/characters';
import type { Converter } from './converter';
import { requireConverter, type ScalarType, type ValueOf } from './scalar-type';

/**
 * A value of the first of several types that takes it.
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
  return {
    keepsWhitespace: true,
    acceptsEmpty: members.some(({ acceptsEmpty }) => acceptsEmpty),
    parse: (text, context) =>
      first(
        (member) => {
          if (!member.acceptsEmpty && isBlank(text)) throw new Error('it is empty');
          return member.parse(member.keepsWhitespace ? text : trim(text), context) as ValueOf<T[number]>;
        },
        () => quote(text),
      ),
    format: (value, context) =>
      first(
        (member) => member.format(value, context),
        () => describeValue(value),
      ),
  };
}
