import type { Evaluate, Run } from '../run';
import type { Expr, Step } from '../syntax/expr';
import { isPositional } from '../syntax/needs';
import { AXES, isReverse, type NodeTest, passes } from '../tree/axes';
import { indexFrom, type Node } from '../tree/node';
import { nodeOf, truthOf } from '../values/coerce';
import { order } from '../values/compare';
import {
  countOf,
  Derived,
  EMPTY,
  firstOf,
  isList,
  isNumeric,
  type Item,
  itemsOf,
  type Value,
} from '../values/item';

/** Compiles the parts of an expression. */
export interface Parts {
  readonly isXPath1: boolean;
  value(expr: Expr): Evaluate;
  condition(expr: Expr): Evaluate<boolean>;
}

/** Keeps the items for which a predicate holds. */
type Sieve = (value: Value, run: Run) => Value;

export function compileStep(step: Step, parts: Parts): Evaluate {
  const { axis, test, operands } = step;
  const named =
    test.local !== undefined && test.kind === (axis.endsWith('attribute') ? 'attribute' : 'element')
      ? NAMED[axis]
      : undefined;
  // The predicates before the first position are asked on the way, so that `[1]` can end it.
  const early = named ? 0 : [...operands.map(isPositional), true].indexOf(true);
  const select = named?.(test) ?? walking(step, operands.slice(0, early), operands[early], parts);
  const sieves = operands.slice(early).map((predicate) => compileSieve(predicate, parts));
  const isTurned = isReverse(axis);
  if (sieves.length === 0 && !isTurned) return select;
  return (item, run) => {
    let nodes = select(item, run);
    for (let i = 0; i < sieves.length; i++) nodes = sieves[i](nodes, run);
    return isTurned && isList(nodes) ? nodes.toReversed() : nodes;
  };
}

function walking(
  { axis, test }: Step,
  predicates: Expr[],
  following: Expr | undefined,
  parts: Parts,
): Evaluate {
  const walk = AXES[axis];
  const conditions = predicates.map((predicate) => parts.condition(predicate));
  const most =
    following?.kind === 'literal' && typeof following.value === 'bigint' ? Number(following.value) : Infinity;
  if (axis === 'parent' && conditions.length === 0)
    return (item) => {
      const { parent } = nodeOf(item);
      return parent && passes(parent, test) ? parent : EMPTY;
    };
  return (item, run) => {
    const nodes: Node[] = [];
    const stops = (node: Node): boolean => {
      run.spend(2);
      return passes(node, test) && conditions.every((holds) => holds(node, run)) && nodes.push(node) >= most;
    };
    walk(nodeOf(item), stops, run);
    return nodes;
  };
}

/** Most steps name what lies below, and the tree's indexes find that without a walk. */
const NAMED: Partial<Record<Step['axis'], (test: NodeTest) => Evaluate>> = {
  child: (test) => (item, run) => {
    const node = nodeOf(item);
    if (node.childrenByName) return passing(node.childrenByName.get(test.local!) ?? EMPTY, test, run);
    let found: Node | Node[] | undefined;
    run.spend(4);
    for (let child = node.firstElement; child; child = child.nextElement) {
      if (child.name.local !== test.local || (child.name.uri !== test.uri && test.uri !== undefined))
        continue;
      if (!found) found = child;
      else if (Array.isArray(found)) found.push(child);
      else found = [found, child];
    }
    return found ?? EMPTY;
  },
  attribute: (test) => (item, run) => {
    const node = nodeOf(item);
    const { nodes } = node.tree;
    let found: Value = EMPTY;
    for (let i = node.order + 1; i <= node.end && nodes[i].kind === 'attribute'; i++) {
      run.spend(1);
      if (passes(nodes[i], test)) found = found === EMPTY ? nodes[i] : [found, nodes[i]].flat();
    }
    return found;
  },
  descendant: inside,
  'descendant attribute': inside,
};

function inside(test: NodeTest): Evaluate {
  return (item, run) => {
    const node = nodeOf(item);
    const all = node.tree.named.get(test.local!) ?? EMPTY;
    return passing(all.slice(indexFrom(all, node.order + 1), indexFrom(all, node.end + 1)), test, run);
  };
}

function passing(nodes: readonly Node[], test: NodeTest, run: Run): Value {
  run.spend(2 + nodes.length);
  if (nodes.length === 1) return passes(nodes[0], test) ? nodes[0] : EMPTY;
  for (let i = 0; i < nodes.length; i++)
    if (!passes(nodes[i], test)) return nodes.filter((node) => passes(node, test));
  return nodes;
}

export function compileSieve(predicate: Expr, parts: Parts): Sieve {
  if (predicate.kind === 'literal' && typeof predicate.value === 'bigint') {
    const index = Number(predicate.value) - 1;
    return (value) => (isList(value) ? (value[index] ?? EMPTY) : index === 0 ? value : EMPTY);
  }
  if (predicate.kind === 'last') return (value) => (isList(value) ? (value.at(-1) ?? EMPTY) : value);
  if (isPositional(predicate)) return byPosition(parts.value(predicate));
  const holds = parts.condition(predicate);
  return (value, run) => {
    if (!isList(value)) return holds(value, run) ? value : EMPTY;
    run.spend(2 * value.length);
    let kept: Item[] | undefined;
    for (let i = 0; i < value.length; i++) if (holds(value[i], run)) (kept ??= []).push(value[i]);
    return kept ?? EMPTY;
  };
}

function byPosition(predicate: Evaluate): Sieve {
  return (value, run) => {
    const kept: Item[] = [];
    withPositions(value, run, (item) => {
      const result = predicate(item, run);
      const number = countOf(result) === 1 ? firstOf(result) : undefined;
      const place = number instanceof Derived ? number.value : number;
      if (isNumeric(place) ? order(place, BigInt(run.position), false) === 0 : truthOf(result))
        kept.push(item);
    });
    return kept;
  };
}

export function withPositions(value: Value, run: Run, visit: (item: Item) => void): void {
  const { position, size } = run;
  const items = itemsOf(value);
  run.spend(4 * items.length);
  run.size = items.length;
  for (let i = 0; i < items.length; i++) {
    run.position = i + 1;
    visit(items[i]);
  }
  run.position = position;
  run.size = size;
}
