import type { Converter } from '../../converters/converter';
import { DECIMAL, FLOATING } from '../../converters/numbers';
import { xs } from '../../converters/xs';
import { collapse, trim } from '../../xml/characters';
import { fail } from '../failure';
import { Decimal } from './decimal';
import { Duration, type DurationType } from './duration';
import {
  type Atomic,
  Binary,
  Derived,
  doubleOf,
  Float,
  isExact,
  isNumeric,
  type Plain,
  plain,
  typeOf,
  Untyped,
} from './item';
import { isMomentType, Moment } from './moment';
import { canonical, describe, NO_PREFIXES } from './text';
import { type AtomicType, derivesFrom } from './types';

const SPECIAL = new Map(Object.entries({ INF: Infinity, '-INF': -Infinity, NaN }));
const SIGNS: Partial<Record<AtomicType, (value: bigint) => boolean>> = {
  nonPositiveInteger: (value) => value <= 0n,
  negativeInteger: (value) => value < 0n,
  nonNegativeInteger: (value) => value >= 0n,
  positiveInteger: (value) => value > 0n,
};

export function cast(atom: Atomic, type: AtomicType): Atomic {
  return tryCast(atom, type) ?? fail(`${describe(atom)} is not an xs:${type}`);
}

/** `undefined` where the value is not of the type. https://www.w3.org/TR/xquery-operators/#casting */
export function tryCast(atom: Atomic, type: AtomicType): Atomic | undefined {
  if (atom instanceof Untyped && type !== 'untypedAtomic') return fromText(atom.text, type);
  const from = typeOf(atom);
  if (from === type) return atom;
  if (type === 'untypedAtomic') return new Untyped(canonical(atom));
  if (derivesFrom(type, 'string')) return fromText(canonical(atom), type);
  const value = plain(atom);
  if (typeof value !== 'string') return fromValue(value, type);
  return from === 'anyURI' ? undefined : fromText(value, type);
}

/** Unlike the converter, XPath rounds what is out of range to zero or infinity. */
export function parseDouble(whole: string): number | undefined {
  const text = trim(whole);
  return FLOATING.test(text) ? Number(text) : SPECIAL.get(text);
}

export function normalizeSpace(whole: string): string {
  const text = trim(whole);
  return /[\t\n\r]| {2}/.test(text) ? collapse(text) : text;
}

function fromText(whole: string, type: AtomicType): Atomic | undefined {
  if (type === 'string') return whole;
  if (type === 'normalizedString') return new Derived(type, whole.replace(/[\t\n\r]/g, ' '));
  if (type === 'double') return parseDouble(whole);
  const text = normalizeSpace(whole);
  if (type === 'decimal') return DECIMAL.test(text) ? Decimal.parse(text) : undefined;
  if (type === 'boolean') return read(xs.boolean, text);
  if (type === 'float') return parseDouble(text) === undefined ? undefined : new Float(parseDouble(text)!);
  if (derivesFrom(type, 'integer'))
    return /^[+-]?\d+$/.test(text) ? integer(Decimal.parse(text).units, type) : undefined;
  // Years have five digits at most.
  if (isMomentType(type))
    return read(xs[type], text) && !/^-?\d{6}/.test(text) ? Moment.parse(text, type) : undefined;
  if (isDurationType(type)) return read(xs.duration, text) ? Duration.parse(text, type) : undefined;
  if (type === 'hexBinary' || type === 'base64Binary') {
    const bytes = read(xs[type], text);
    return bytes && new Binary(type, bytes);
  }
  // A QName needs the prefixes of the expression, so the parser casts it.
  if (type === 'QName' || read(converterOf(type), text) === undefined) return undefined;
  return new Derived(type, text);
}

function fromValue(value: Exclude<Plain, string>, type: AtomicType): Atomic | undefined {
  if (typeof value === 'boolean') return fromValue(BigInt(value), type);
  if (value instanceof Duration)
    return isDurationType(type) ? new Duration(type, value.months, value.seconds) : undefined;
  if (value instanceof Binary)
    return type === 'hexBinary' || type === 'base64Binary' ? new Binary(type, value.bytes) : undefined;
  if (value instanceof Moment) {
    const hasParts = value.type === 'dateTime' || (value.type === 'date' && type !== 'time');
    return hasParts && isMomentType(type) ? Moment.of(type, value.fields, value.zone) : undefined;
  }
  if (!isNumeric(value)) return undefined;
  if (type === 'double') return doubleOf(value);
  if (type === 'float') return new Float(doubleOf(value));
  if (type === 'boolean') return value instanceof Decimal ? value.units !== 0n : Boolean(doubleOf(value));
  if (!derivesFrom(type, 'decimal') || !(isExact(value) || Number.isFinite(doubleOf(value))))
    return undefined;
  if (typeof value === 'bigint') return type === 'decimal' ? new Decimal(value) : integer(value, type);
  const decimal = value instanceof Decimal ? value : Decimal.exactly(doubleOf(value));
  return type === 'decimal' ? decimal : integer(decimal.truncated(), type);
}

function integer(value: bigint, type: AtomicType): Atomic | undefined {
  if (type === 'integer') return value;
  const fits = SIGNS[type]?.(value) ?? read(converterOf(type), String(value)) !== undefined;
  return fits ? new Derived(type, value) : undefined;
}

const isDurationType = (type: AtomicType): type is DurationType => derivesFrom(type, 'duration');

const converterOf = (type: AtomicType): Converter<unknown> => xs[type as AtomicType & keyof typeof xs];

function read<T>(converter: Converter<T>, text: string): T | undefined {
  try {
    return converter.parse(text, NO_PREFIXES);
  } catch {
    return undefined;
  }
}
