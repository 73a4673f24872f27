// What class-validator's rules say of a value, in the words of JSON Schema. Swagger and the XSD both start from this.
import { isDate } from '../converters/date';
import { enumValues, type EnumType } from '../converters/enumeration';
import type { PropertyRules, Rule } from './rule-plan';

export interface RuleKeywords {
  type?: 'integer';
  minimum?: number | Date;
  maximum?: number | Date;
  exclusiveMinimum?: true;
  exclusiveMaximum?: true;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: RegExp | string;
  format?: string;
  enum?: unknown[];
  not?: { enum: unknown[] };
  minItems?: number;
  maxItems?: number;
  uniqueItems?: true;
}

/** The keywords for the arguments of a rule's decorator. */
type Table = Record<string, ((...constraints: never[]) => RuleKeywords) | undefined>;

const format = (name: string) => (): RuleKeywords => ({ format: name });
const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

const NUMBER: Table = {
  min: (minimum: number) => ({ minimum }),
  max: (maximum: number) => ({ maximum }),
  isPositive: () => ({ minimum: 0, exclusiveMinimum: true }),
  isNegative: () => ({ maximum: 0, exclusiveMaximum: true }),
  isInt: () => ({ type: 'integer' }),
  isDivisibleBy: (multipleOf: number) => ({ multipleOf }),
  isLatitude: () => ({ minimum: -90, maximum: 90 }),
  isLongitude: () => ({ minimum: -180, maximum: 180 }),
};

const STRING: Table = {
  minLength: (minLength: number) => ({ minLength }),
  maxLength: (maxLength: number) => ({ maxLength }),
  isLength: (minLength: number, maxLength?: number) => ({ minLength, maxLength }),
  isNotEmpty: () => ({ minLength: 1 }),
  matches: (pattern: RegExp | string, modifiers?: string) => ({
    pattern: new RegExp(pattern, typeof pattern === 'string' ? modifiers : undefined),
  }),
  contains: (text: string) => ({ pattern: literal(text) }),
  isAlpha: (locale?: string) => (locale ? {} : { pattern: '^[A-Za-z]+$' }),
  isAlphanumeric: (locale?: string) => (locale ? {} : { pattern: '^[0-9A-Za-z]+$' }),
  isEmail: format('email'),
  isUrl: format('uri'),
  isUuid: format('uuid'),
  isFqdn: format('hostname'),
  isBase64: format('byte'),
  isRFC3339: format('date-time'),
  isIp: (version?: string | number) => (version ? { format: `ipv${version}` } : {}),
};

const ARRAY: Table = {
  arrayMinSize: (minItems: number) => ({ minItems }),
  arrayMaxSize: (maxItems: number) => ({ maxItems }),
  arrayNotEmpty: () => ({ minItems: 1 }),
  arrayUnique: () => ({ uniqueItems: true }),
};

const DATE: Table = {
  minDate: (date: unknown) => (isDate(date) ? { minimum: date } : {}),
  maxDate: (date: unknown) => (isDate(date) ? { maximum: date } : {}),
};

const BY_TYPE: Record<string, Table | undefined> = {
  number: NUMBER,
  integer: NUMBER,
  string: STRING,
  array: ARRAY,
  date: DATE,
};

/** It is empty for a rule that has none for values of that type. */
export function keywordsOf(type: string, { name, metadata }: Rule): RuleKeywords {
  const constraints = (metadata.constraints ?? []) as never[];
  return BY_TYPE[type]?.[name]?.(...constraints) ?? listedValues(type, name, constraints[0]);
}

/** No schema can say when the rules under a `@ValidateIf` hold. `@IsOptional` adds a condition too. */
export function isConditional({ conditions, judgesAbsence }: PropertyRules): boolean {
  return conditions.length > 0 && judgesAbsence;
}

/** A converter may write a value as text of another type, and then the values say nothing of the text. */
function listedValues(type: string, rule: string, given: unknown): RuleKeywords {
  const isList = rule === 'isIn' || rule === 'isNotIn';
  const isOne = rule === 'equals' || rule === 'notEquals';
  const values: readonly unknown[] =
    rule === 'isEnum'
      ? enumValues(given as EnumType)
      : isOne
        ? [given]
        : isList && Array.isArray(given)
          ? given
          : [];
  const fitting = values.filter((value) => typeof value === (type === 'integer' ? 'number' : type));
  if (fitting.length === 0 || type === 'object') return {};
  return rule === 'isNotIn' || rule === 'notEquals' ? { not: { enum: fitting } } : { enum: fitting };
}
