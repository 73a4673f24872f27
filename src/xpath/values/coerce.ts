import { fail } from '../failure';
import type { Run } from '../run';
import { byDocumentOrder, Node, textOf } from '../tree/node';
import { parseDouble } from './cast';
import { Decimal } from './decimal';
import {
  type Atomic,
  doubleOf,
  isList,
  isNumeric,
  type Item,
  plain,
  typeOf,
  Untyped,
  type Value,
} from './item';
import { describe } from './text';

export function atomOf(item: Item, run: Run): Atomic {
  if (!(item instanceof Node)) return typeof item === 'string' ? run.spendOn(item) : item;
  const text = textOf(item, run);
  const { kind } = item;
  return kind === 'comment' || kind === 'processing-instruction' || kind === 'namespace'
    ? text
    : new Untyped(text);
}

export function atomsOf(value: Value, run: Run): Atomic[] {
  if (!isList(value)) return [atomOf(value, run)];
  run.spend(value.length);
  return value.map((item) => atomOf(item, run));
}

/** The one item of a sequence, if it has any. XPath 1.0 takes the first of several. */
export function singleOf(value: Value, run: Run): Item | undefined {
  if (!isList(value)) return value;
  if (value.length <= 1 || run.isXPath1) return value[0];
  return fail(`one item is expected, but ${describe(value[0])} is the first of ${value.length}`);
}

export function singleAtomOf(value: Value, run: Run): Atomic | undefined {
  const item = singleOf(value, run);
  return item === undefined ? undefined : atomOf(item, run);
}

/** The effective boolean value. */
export function truthOf(value: Value): boolean {
  if (typeof value === 'boolean') return value;
  if (value instanceof Node) return true;
  if (isList(value)) {
    if (value.length <= 1) return value.length === 1 && truthOf(value[0]);
    if (value[0] instanceof Node) return true;
  } else {
    const atom = plain(value);
    if (typeof atom === 'string') return atom !== '';
    if (isNumeric(atom)) return atom instanceof Decimal ? atom.units !== 0n : Boolean(doubleOf(atom));
  }
  return fail(`${describe(value)} cannot stand for true or false`);
}

/** What `number()` gives. */
export function numberOf(atom: Atomic | undefined): number {
  if (atom === undefined || typeof atom === 'number') return atom ?? NaN;
  const value = plain(atom);
  if (typeof value === 'string') return typeOf(atom) === 'anyURI' ? NaN : (parseDouble(value) ?? NaN);
  return typeof value === 'boolean' ? Number(value) : isNumeric(value) ? doubleOf(value) : NaN;
}

export function nodeOf(item: Item | undefined): Node {
  if (item instanceof Node) return item;
  return fail(item === undefined ? 'a function has no context item' : `${describe(item)} is not a node`);
}

/** Nodes in document order, each once. It takes the array over. */
export function inDocumentOrder(nodes: Node[], run: Run): Node[] {
  let sorted = 1;
  while (sorted < nodes.length && byDocumentOrder(nodes[sorted - 1], nodes[sorted]) < 0) sorted++;
  if (sorted >= nodes.length) return nodes;
  run.spend(4 * nodes.length);
  return nodes.sort(byDocumentOrder).filter((node, i) => i === 0 || node !== nodes[i - 1]);
}
