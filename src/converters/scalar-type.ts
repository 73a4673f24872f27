import { describeValue } from '../errors/describe';
import { XmlDefinitionError } from '../errors/xml-error';
import { booleanConverter } from './booleans';
import type { Converter } from './converter';
import { dateConverter } from './date';
import { bigInteger } from './integers';
import { numberConverter } from './numbers';
import { stringConverter } from './strings';

/** What the `type` option takes for one value. */
export type ScalarType =
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | BigIntConstructor
  | DateConstructor
  | Converter<unknown>;

/** The type of the values that a {@link ScalarType} reads. */
export type ValueOf<T> = T extends StringConstructor
  ? string
  : T extends NumberConstructor
    ? number
    : T extends BooleanConstructor
      ? boolean
      : T extends BigIntConstructor
        ? bigint
        : T extends DateConstructor
          ? Date
          : T extends { parse(text: string, context: never): infer V }
            ? V
            : never;

// By name, because fake timers and test sandboxes have constructors of their own.
const BUILT_IN = new Map<string, Converter<unknown>>(
  Object.entries({
    String: stringConverter,
    Number: numberConverter,
    Boolean: booleanConverter,
    BigInt: bigInteger('an integer'),
    Date: dateConverter,
  }),
);

/** The converter of a built-in constructor. */
export function builtInConverter(type: unknown): Converter<unknown> | undefined {
  return typeof type === 'function' ? BUILT_IN.get(type === Date ? 'Date' : type.name) : undefined;
}

/** The converter that a type stands for, or `undefined` if it is not a {@link ScalarType}. */
export function converterOf(type: unknown): Converter<unknown> | undefined {
  const { parse, format } = (type ?? {}) as Partial<Converter<unknown>>;
  return typeof parse === 'function' && typeof format === 'function'
    ? (type as Converter<unknown>)
    : builtInConverter(type);
}

/** The converter of a type that a function such as `xs.list` was given. */
export function requireConverter(type: unknown, taker: string): Converter<unknown> {
  const converter = converterOf(type);
  if (converter) return converter;
  throw new XmlDefinitionError(
    `${taker} takes a scalar type, not ${describeValue(type)}. Write ${taker}(Number).`,
  );
}
