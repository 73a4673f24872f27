import { fail } from '../failure';
import type { Run } from '../run';
import { type NodeTest, passes } from '../tree/axes';
import { Node } from '../tree/node';
import { cast } from './cast';
import { atomOf, numberOf } from './coerce';
import { countOf, isList, isNumeric, type Item, itemsOf, plain, typeOf, Untyped, type Value } from './item';
import { describe, stringOf } from './text';
import { type AtomicType, derivesFrom } from './types';

/** Such as `xs:string?`. Without an `item`, it takes any. */
export interface SequenceType {
  readonly text: string;
  readonly item: AtomicType | NodeTest | undefined;
  readonly min: number;
  readonly max: number;
}

export function isInstance(value: Value, { item: type, min, max }: SequenceType, run: Run): boolean {
  if (countOf(value) < min || countOf(value) > max) return false;
  if (type === undefined) return true;
  run.spend(countOf(value));
  return itemsOf(value).every((item) =>
    item instanceof Node
      ? typeof type === 'object' && passes(item, type)
      : typeof type === 'string' && derivesFrom(typeOf(item), type),
  );
}

export function treat(value: Value, type: SequenceType, run: Run): Value {
  return isInstance(value, type, run) ? value : fail(`${type.text} is expected, not ${describe(value)}`);
}

/** What happens to an argument, or to a value with `as`. https://www.w3.org/TR/xpath20/#id-function-calls */
export function convert(given: Value, type: SequenceType, run: Run): Value {
  const { item: target, max } = type;
  const value = run.isXPath1 && max === 1 && isList(given) ? given.slice(0, 1) : given;
  if (typeof target !== 'string') return treat(value, type, run);
  const each = (item: Item): Item => promote(item, target, run);
  return treat(isList(value) ? value.map(each) : each(value), type, run);
}

function promote(item: Item, type: AtomicType, run: Run): Item {
  const atom = atomOf(item, run);
  if (run.isXPath1 && type === 'string') return stringOf(atom, run);
  if (run.isXPath1 && type === 'double') return numberOf(atom);
  const from = typeOf(atom);
  const isPromoted =
    (atom instanceof Untyped && type !== 'anyAtomicType') ||
    (type === 'double' && isNumeric(plain(atom))) ||
    (type === 'float' && derivesFrom(from, 'decimal')) ||
    (type === 'string' && from === 'anyURI');
  return isPromoted ? cast(atom, type) : atom;
}
