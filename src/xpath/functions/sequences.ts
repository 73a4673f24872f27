import { fail } from '../failure';
import type { Run } from '../run';
import { expr } from '../syntax/expr';
import { exists } from '../syntax/rewrite';
import { Node, partsOf } from '../tree/node';
import { numberOf } from '../values/coerce';
import { keyOf, tryOrder } from '../values/compare';
import { type Atomic, countOf, Float, isNumeric, type Item, itemsOf, type QName } from '../values/item';
import { canonical, describe } from '../values/text';
import {
  atom,
  atoms,
  type BuiltIn,
  collation,
  define,
  double,
  integer,
  items,
  optional,
  required,
  sequence,
  someText,
  typed,
} from './define';
import { span } from './strings';

const hasItems = define('boolean', [sequence], (value) => countOf(value) > 0);

const counted = (least: number, most: number, expected: string): BuiltIn =>
  define('any', [sequence], (value) =>
    countOf(value) >= least && countOf(value) <= most
      ? value
      : fail(`${expected} is expected, not ${describe(value)}`),
  );

const isNotANumber = (value: Atomic): boolean => isNumeric(value) && Number.isNaN(numberOf(value));

const isSame = (a: Atomic, b: Atomic): boolean =>
  tryOrder(a, b, false) === 0 || (isNotANumber(a) && isNotANumber(b));

function deepEqual(left: readonly Item[], right: readonly Item[], run: Run): boolean {
  return (
    left.length === right.length &&
    left.every((a, i) => {
      const b = right[i];
      if (!(a instanceof Node) || !(b instanceof Node))
        return !(a instanceof Node || b instanceof Node) && isSame(a, b);
      if (a.kind !== b.kind || a.name.local !== b.name.local || a.name.uri !== b.name.uri) return false;
      if (a.kind !== 'element' && a.kind !== 'document') return run.spendOn(a.text!) === b.text;
      return deepEqual(contentOf(a, run), contentOf(b, run), run);
    })
  );
}

/** What counts for `deep-equal`, with the attributes in the order of their names. */
function contentOf(node: Node, run: Run): Node[] {
  const parts = partsOf(node);
  run.spend(10 * (1 + parts.length));
  const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
  const attributes = parts.filter(({ kind }) => kind === 'attribute');
  attributes.sort(({ name: a }, { name: b }) => compare(a.local, b.local) || compare(a.uri, b.uri));
  return [...attributes, ...parts.filter(({ kind }) => kind === 'element' || kind === 'text')];
}

export const SEQUENCES: Record<string, BuiltIn> = {
  exists: (name, args) => exists(hasItems(name, args)),
  empty: (name, args) => expr('not', exists(hasItems(name, args))),
  count: define('any', [sequence], (value) => BigInt(countOf(value))),
  data: define('any', [atoms], (values) => values),
  'distinct-values': define('any', [atoms, collation], (values, _, run) => {
    const amongFloats = values.some((value) => value instanceof Float);
    const seen = new Map<unknown, Atomic[]>();
    return values.filter((value) => {
      const key = keyOf(value, amongFloats);
      const alike = seen.get(key) ?? [];
      run.spend(10 + alike.length);
      return !alike.some((other) => isSame(value, other)) && seen.set(key, [...alike, value]);
    });
  }),
  'index-of': define('any', [atoms, required(atom), collation], (values, wanted) =>
    values.flatMap((value, i) => (tryOrder(value, wanted, false) === 0 ? BigInt(i + 1) : [])),
  ),
  'insert-before': define('any', [items, integer, items], (list, position, inserted) => {
    const index = Math.max(Number(position) - 1, 0);
    return [...list.slice(0, index), ...inserted, ...list.slice(index)];
  }),
  remove: define('any', [items, integer], (list, position) =>
    list.filter((_, i) => i + 1 !== Number(position)),
  ),
  reverse: define('any', [items], (list) => list.toReversed()),
  subsequence: define('any', [sequence, double, optional(double)], (value, start, length, run) => {
    const part = itemsOf(value).slice(...span(start, length));
    run.spend(part.length);
    return part;
  }),
  unordered: define('any', [sequence], (value) => value),
  trace: define('any', [sequence, someText], (value) => value),
  'zero-or-one': counted(0, 1, 'one item at most'),
  'one-or-more': counted(1, Infinity, 'one item at least'),
  'exactly-one': counted(1, 1, 'one item'),
  'deep-equal': define('boolean', [items, items, collation], (a, b, _, run) => deepEqual(a, b, run)),
  error: define(
    'any',
    [optional(typed<QName>('QName')), optional(someText), optional(sequence)],
    (code, description) => fail(description ?? `error() is called${code ? ` with ${canonical(code)}` : ''}`),
  ),
};
