// Builds expressions in the forms that are quick to evaluate, and in which rules share the most.
import { ANY_NODE, type Axis, type NodeTest } from '../tree/axes';
import { type Expr, expr, literal, type Step } from './expr';
import { givenBy, isPositional, isSettled, needsOf } from './needs';

export const step = (axis: Axis, test: NodeTest, ...operands: Expr[]): Step => ({
  kind: 'step',
  axis,
  test,
  operands,
});

const DOWNWARD: readonly Axis[] = ['child', 'attribute', 'descendant'];

const isDoubleSlash = (part: Expr): boolean =>
  part.kind === 'step' &&
  part.axis === 'descendant-or-self' &&
  part.test === ANY_NODE &&
  part.operands.length === 0;

/** `a/b[c]` becomes `(a/b)[c]`, and `a//b` becomes `a/descendant::b`, unless a position is asked for. */
export function path(left: Expr, right: Expr): Expr {
  if (right.kind !== 'step' || !DOWNWARD.includes(right.axis) || right.operands.some(isPositional))
    return expr('path', left, right);
  const joins = left.kind === 'path' && isDoubleSlash(left.operands[1]);
  const bare = joins
    ? expr(
        'path',
        left.operands[0],
        step(right.axis === 'attribute' ? 'descendant attribute' : 'descendant', right.test),
      )
    : expr('path', left, step(right.axis, right.test));
  return right.operands.reduce((base, predicate) => expr('filter', base, predicate), bare);
}

/** `//` is moved inward to the first steps, which can then use the index of names. */
export function below(left: Expr, right: Expr): Expr {
  if (left.kind === 'root' && givenBy(right) === 'nodes' && !needsOf(right).position) {
    const [first, second] = right.operands;
    if (right.kind === 'union') return expr('union', ...right.operands.map((side) => below(left, side)));
    if (right.kind === 'path' && !needsOf(second).position) return path(below(left, first), second);
    if (right.kind === 'filter' && !isPositional(second)) return expr('filter', below(left, first), second);
    if (isSettled(right)) return expr('union', right);
  }
  return path(expr('path', left, step('descendant-or-self', ANY_NODE)), right);
}

/** An expression that is asked only whether it is true, so that a long axis ends at its first node. */
export function asCondition(condition: Expr): Expr {
  const [left, right] = condition.operands;
  if (condition.kind === 'path' && asCondition(right) !== right)
    return expr('path', left, asCondition(right));
  const isLong = condition.kind === 'step' && /^(?:preceding|following)/.test(condition.axis);
  return isLong && !condition.operands.some(isPositional)
    ? step(condition.axis, condition.test, ...condition.operands, literal(1n))
    : condition;
}

/** Of nodes, a call of `exists` asks only whether they are true. */
export function exists(call: Expr): Expr {
  return givenBy(call.operands[0]) === 'nodes' ? expr('and', call.operands[0]) : call;
}

/** `some $code in $list satisfies . = $code` becomes `. = $list`, which is looked up in a set. */
export function some(slot: number, list: Expr, condition: Expr, isXPath1: boolean): Expr {
  const isVariable = (part: Expr): boolean => part.kind === 'bound' && part.slot === slot;
  const others = condition.operands.filter((part) => !isVariable(part));
  const isLookUp =
    condition.kind === 'compare' && others.length === 1 && !needsOf(others[0]).slots.includes(slot);
  return isLookUp && !isXPath1
    ? { ...condition, operands: condition.operands.map((part) => (isVariable(part) ? list : part)) }
    : { kind: 'some', slot, operands: [list, condition] };
}
