import type { Evaluate, Run } from '../run';
import type { Expr } from '../syntax/expr';
import { isSettled } from '../syntax/needs';
import { Node, textOf } from '../tree/node';
import { atomOf, atomsOf, truthOf } from '../values/coerce';
import { Duration } from '../values/duration';
import { Moment } from '../values/moment';
import { generalOrder, RELATIONS, xpath1Order } from '../values/compare';
import { countOf, firstOf, isList, type Item, itemsOf, type Value } from '../values/item';
import type { Parts } from './steps';

/** A list this long is worth a set. */
const LONG_LIST = 8;

/** For lists that are compared again and again, their strings; or `null`, if they hold something else. */
const sets = new WeakMap<readonly Item[], Set<string> | null>();

/** `=` and its kin, which hold if they do for any pair of items. */
export function compileComparison(
  { relation, operands }: Expr & { kind: 'compare' },
  parts: Parts,
): Evaluate<boolean> {
  const [left, right] = operands.map((operand) => parts.value(operand));
  const { isXPath1 } = parts;
  const holds = RELATIONS[relation];
  const order = isXPath1 ? xpath1Order : generalOrder;
  const needsOrder = relation !== 'eq' && relation !== 'ne';
  const [leftRecurs, rightRecurs] = operands.map(
    (side) => relation === 'eq' && (side.kind === 'let' || isSettled(side)),
  );

  return (item, run) => {
    let a = left(item, run);
    let b = right(item, run);
    if (isXPath1 && (isBoolean(a) || isBoolean(b)))
      [a, b] = [a, b].map((side) =>
        needsOrder && !isList(side) && !(side instanceof Node) ? side : truthOf(side),
      );
    if (!isList(a) && !isList(b)) {
      if (!needsOrder && isText(a) && isText(b))
        return (asText(a, run) === asText(b, run)) === (relation === 'eq');
      return holds(order(atomOf(a, run), atomOf(b, run), needsOrder));
    }
    if (countOf(a) === 0 || countOf(b) === 0) return false;
    const found =
      (rightRecurs ? lookUp(a, b, run) : undefined) ?? (leftRecurs ? lookUp(b, a, run) : undefined);
    if (found !== undefined) return found;
    const others = atomsOf(b, run);
    return itemsOf(a).some((each) => {
      const atom = atomOf(each, run);
      const steps = isTime(atom) || isTime(others[0]) ? 200 : 2;
      run.spend(others.length * (steps + (isText(each) ? asText(each, run).length >> 4 : 0)));
      return others.some((other) => holds(order(atom, other, needsOrder)));
    });
  };
}

const isBoolean = (value: Value): boolean => countOf(value) === 1 && typeof firstOf(value) === 'boolean';

/** Text that is compared with one of these is parsed for each pair. */
const isTime = (item: Item): boolean => item instanceof Moment || item instanceof Duration;

const isText = (item: Item): item is string | Node => typeof item === 'string' || item instanceof Node;

const asText = (item: string | Node, run: Run): string =>
  typeof item === 'string' ? run.spendOn(item) : textOf(item, run);

/** Whether a list has one of some texts, unless it is short or either holds more than text. */
function lookUp(wanted: Value, list: Value, run: Run): boolean | undefined {
  if (!isList(list) || list.length < LONG_LIST || list.length < countOf(wanted)) return undefined;
  const texts = itemsOf(wanted);
  if (!sets.has(list)) {
    run.spend(10 * list.length);
    sets.set(list, list.every(isText) ? new Set(list.map((item) => asText(item, run))) : null);
  }
  const set = sets.get(list);
  run.spend(texts.length);
  return set && texts.every(isText) ? texts.some((text) => set.has(asText(text, run))) : undefined;
}
