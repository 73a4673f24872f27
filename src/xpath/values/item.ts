import type { NodeName, Node } from '../tree/node';
import { Decimal } from './decimal';
import type { Duration } from './duration';
import type { Moment } from './moment';
import type { AtomicType } from './types';

/** The text of a node, which takes its type from how it is used. */
export class Untyped {
  constructor(readonly text: string) {}
}

export class Float {
  readonly value: number;

  constructor(value: number) {
    this.value = Math.fround(value);
  }
}

/** A URI, or a value of a subtype of xs:string or xs:integer. All but `instance of` see only its `value`. */
export class Derived {
  constructor(
    readonly type: AtomicType,
    readonly value: string | bigint,
  ) {}
}

export class Binary {
  constructor(
    readonly type: 'hexBinary' | 'base64Binary',
    readonly bytes: Uint8Array,
  ) {}
}

export class QName {
  constructor(readonly name: NodeName) {}
}

/** A `number` is an xs:double, and a `bigint` an xs:integer. */
export type Numeric = number | bigint | Decimal | Float;
export type Plain = string | boolean | Numeric | Moment | Duration | Binary | QName;
export type Atomic = Plain | Untyped | Derived;
export type Item = Atomic | Node;

/** A sequence. One item may stand for itself, so that most results need no array. Arrays are never changed. */
export type Value = Item | readonly Item[];

export const EMPTY: readonly never[] = [];

export const isList = Array.isArray as (value: Value) => value is readonly Item[];

export const itemsOf = (value: Value): readonly Item[] => (isList(value) ? value : [value]);

export const firstOf = (value: Value): Item | undefined => (isList(value) ? value[0] : value);

export const countOf = (value: Value): number => (isList(value) ? value.length : 1);

export function append(items: Item[], value: Value): void {
  if (!isList(value)) items.push(value);
  else for (let i = 0; i < value.length; i++) items.push(value[i]);
}

export function isNumeric(item: Item | undefined): item is Numeric {
  return (
    typeof item === 'number' || typeof item === 'bigint' || item instanceof Decimal || item instanceof Float
  );
}

/** A value as operators see it, where text without a type is a string. */
export function plain(atom: Atomic): Plain {
  if (typeof atom !== 'object') return atom;
  return atom instanceof Untyped ? atom.text : atom instanceof Derived ? atom.value : atom;
}

export function typeOf(atom: Atomic): AtomicType {
  if (typeof atom === 'string') return 'string';
  if (typeof atom === 'boolean') return 'boolean';
  if (typeof atom === 'number') return 'double';
  if (typeof atom === 'bigint') return 'integer';
  if (atom instanceof Untyped) return 'untypedAtomic';
  if (atom instanceof Decimal) return 'decimal';
  return atom instanceof Float ? 'float' : atom instanceof QName ? 'QName' : atom.type;
}

export function doubleOf(value: Numeric): number {
  return typeof value !== 'object' ? Number(value) : value instanceof Float ? value.value : value.toNumber();
}

export const decimalOf = (value: bigint | Decimal): Decimal =>
  typeof value === 'bigint' ? new Decimal(value) : value;

export const isExact = (value: Item): value is bigint | Decimal =>
  typeof value === 'bigint' || value instanceof Decimal;
