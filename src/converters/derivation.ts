import type { Converter } from './converter';
import type { Facets } from './facets';
import { originalOf } from './twins';

type AnyConverter = Converter<unknown>;

/** What a converter was made of, for describing it in a schema. `text` has the texts of its base, and other values. */
export type Derivation =
  | { kind: 'restriction'; base: AnyConverter; facets: Facets<unknown> }
  | { kind: 'enumeration'; base: AnyConverter | undefined; values: readonly unknown[] }
  | { kind: 'list'; item: AnyConverter }
  | { kind: 'union'; members: AnyConverter[] }
  | { kind: 'text'; base: AnyConverter; isVerbatim: boolean };

const derivations = new WeakMap<object, Derivation>();

export function derived<T extends object>(how: Derivation, type: T): T {
  derivations.set(type, how);
  return type;
}

export function derivationOf(type: AnyConverter): Derivation | undefined {
  return derivations.get(originalOf(type));
}
