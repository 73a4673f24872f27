import type { Converter } from '../converters/converter';
import { enumeration, enumValues } from '../converters/enumeration';
import { plainLengthsOf } from '../converters/plain-lengths';
import { builtInConverter, converterOf } from '../converters/scalar-type';
import { stringConverter } from '../converters/strings';
import { originalOf } from '../converters/twins';
import { describeValue } from '../errors/describe';
import { XmlDefinitionError } from '../errors/xml-error';
import type { FieldOptions } from './options';
import type { ScalarPlan } from './plan';

/** What is known of a property beside its options. */
export interface Declared {
  label: string;
  decorator: string;
  /** The `design:type` that the compiler emitted. */
  designType?: unknown;
  initialValue?: unknown;
  /** It may hold any text in place of its type. */
  isLoose: boolean;
}

/** Finds a scalar's type: from `type`, else `design:type`, else the initialiser. */
export function compileScalar(
  options: FieldOptions,
  declared: Declared,
): { scalar: ScalarPlan; many: boolean } {
  const { type } = options;
  const { label, decorator, designType, initialValue } = declared;
  const many =
    type === undefined ? isArrayType(designType) || Array.isArray(initialValue) : Array.isArray(type);
  let converter = type === undefined ? undefined : givenConverter(type, declared);

  if (options.raw) {
    converter = rawConverter(options, converter ?? builtInConverter(designType), declared);
  } else if (options.enum !== undefined) {
    converter = enumConverter(options.enum, converter, label);
  } else {
    const sample: unknown = Array.isArray(initialValue) ? initialValue[0] : initialValue;
    converter ??= builtInConverter(designType) ?? builtInConverter(sample?.constructor);
  }
  if (!converter)
    throw new XmlDefinitionError(
      `${label} has no type that can be read at run time. ${typeAdvice(decorator, designType, many)}`,
    );

  const trims = options.trim === true || converter.keepsWhitespace !== true;
  if (declared.isLoose) converter = takingAnyText(converter);
  return { scalar: scalarPlan(converter, trims, options.cdata === true, options.raw === true), many };
}

const scalarPlans = new WeakMap<Converter<unknown>, ScalarPlan[]>();

/** Thousands of properties may have the same, and one object for them all stays in the processor's cache. */
export function scalarPlan(
  type: Converter<unknown>,
  trims: boolean,
  cdata: boolean,
  raw: boolean,
): ScalarPlan {
  const converter = originalOf(type);
  const plans = scalarPlans.get(converter) ?? [];
  scalarPlans.set(converter, plans);
  const acceptsEmpty = converter.acceptsEmpty === true;
  const [plainFrom, plainTo] = trims ? [1, 0] : plainLengthsOf(converter);
  return (plans[+trims + 2 * +cdata + 4 * +raw] ??= {
    kind: 'scalar',
    plainFrom,
    plainTo,
    converter,
    trims,
    acceptsEmpty,
    cdata,
    raw,
  });
}

export function isArrayType(designType: unknown): boolean {
  return typeof designType === 'function' && designType.name === 'Array';
}

function rawConverter(
  options: FieldOptions,
  given: Converter<unknown> | undefined,
  { label, decorator }: Declared,
): Converter<unknown> {
  if (decorator !== 'XmlField' && decorator !== 'XmlText')
    throw new XmlDefinitionError(`${label} is raw, which only @XmlField and @XmlText can be. Leave raw out.`);
  if ((given ?? stringConverter) !== stringConverter || options.enum || options.cdata)
    throw new XmlDefinitionError(
      `${label} is raw, so it is a string of XML. Give it no other type, no enum and no cdata.`,
    );
  return stringConverter;
}

function givenConverter(type: unknown, { label, decorator, designType }: Declared): Converter<unknown> {
  const item: unknown = Array.isArray(type) && type.length === 1 ? type[0] : type;
  const converter = converterOf(item);
  if (!converter) {
    const fix =
      typeof item === 'function'
        ? `For a class, write @XmlEmbeds${item === type ? 'One' : 'Many'}(() => ${item.name}).`
        : 'Write String, Number, Boolean, BigInt, Date, an xs type or { parse, format }, or one of them in [ ].';
    throw new XmlDefinitionError(
      `${label} has ${describeValue(item)} for a type, which is not a scalar type. ${fix}`,
    );
  }
  if (isArrayType(designType) && builtInConverter(type)) {
    const { name } = type as { name: string };
    const list = decorator === 'XmlField' ? `[${name}]` : `xs.list(${name})`;
    throw new XmlDefinitionError(
      `${label} is an array, but its type is a single value. Write @${decorator}({ type: ${list} }).`,
    );
  }
  return converter;
}

function enumConverter(
  type: NonNullable<FieldOptions['enum']>,
  given: Converter<unknown> | undefined,
  label: string,
): Converter<unknown> {
  const values = typeof type === 'object' && type !== null ? enumValues(type) : [];
  if (values.length === 0)
    throw new XmlDefinitionError(`${label} has an enum without values. Give a TypeScript enum or an array.`);
  const isUniform = values.every((value) => typeof value === typeof values[0]);
  return enumeration(values, given ?? (isUniform ? builtInConverter(values[0]?.constructor) : undefined));
}

function takingAnyText(own: Converter<unknown>): Converter<unknown> {
  return {
    parse: (...given) => own.parse(...given),
    format(value, context) {
      try {
        return own.format(value, context);
      } catch (error) {
        if (typeof value === 'object' || typeof value === 'function') throw error;
        return String(value);
      }
    },
  };
}

function typeAdvice(decorator: string, designType: unknown, many: boolean): string {
  const name = typeof designType === 'function' ? designType.name : 'Object';
  if (many) {
    return decorator === 'XmlField'
      ? 'Write @XmlField({ type: [String] }) with the type of its items, or @XmlEmbedsMany(() => Item).'
      : `Write @${decorator}({ type: xs.list(String) }) with the type of its items.`;
  }
  if (name === 'Uint8Array' || name === 'Buffer') return `Write @${decorator}({ type: xs.base64Binary }).`;
  if (name !== 'Object' && decorator === 'XmlField')
    return `Write @XmlEmbedsOne(() => ${name}), or give a converter as its type.`;
  const why = designType === undefined ? ', or compile with emitDecoratorMetadata' : '';
  return `Write @${decorator}({ type: String }), or Number or whichever type it has${why}.`;
}
