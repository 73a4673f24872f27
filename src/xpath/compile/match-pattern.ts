import { fail } from '../failure';
import type { Run } from '../run';
import { type Expr, expr, type Step } from '../syntax/expr';
import { givenBy, isPositional, isSettled } from '../syntax/needs';
import { below } from '../syntax/rewrite';
import { passes } from '../tree/axes';
import { indexFrom, type Node } from '../tree/node';
import { itemsOf } from '../values/item';
import type { Parts } from './steps';

export type Matches = (node: Node, run: Run) => boolean;

/** One side of a `|` in a pattern. */
export interface Alternative {
  /** The local name that it asks for, if it asks for one. */
  readonly local: string | undefined;
  /** Whether only an element can match it. */
  readonly needsElement: boolean;
  readonly matches: Matches;
}

/** A node matches a pattern if `//(pattern)` selects it. https://www.w3.org/TR/xslt20/#pattern-semantics */
export function compilePattern(pattern: Expr, parts: Parts): Alternative[] {
  if (pattern.kind === 'union') return pattern.operands.flatMap((each) => compilePattern(each, parts));
  const [base, predicate] = pattern.operands;
  if (pattern.kind === 'filter' && base.kind === 'union' && !isPositional(predicate))
    return base.operands.flatMap((each) => compilePattern(expr('filter', each, predicate), parts));
  const last = lastOf(pattern);
  if (last.kind !== 'context' && givenBy(last) !== 'nodes') fail('it does not select nodes');
  const test = last.kind === 'step' ? last.test : undefined;
  return [{ local: test?.local, needsElement: test?.kind === 'element', matches: matcher(pattern, parts) }];
}

function lastOf(pattern: Expr): Expr {
  const { kind, operands } = pattern;
  return kind === 'path' ? lastOf(operands[1]) : kind === 'filter' ? lastOf(operands[0]) : pattern;
}

/** The usual patterns are read backwards from the node. */
function matcher(pattern: Expr, parts: Parts): Matches {
  const [left, right] = pattern.operands;
  if (pattern.kind === 'root') return (node) => node.kind === 'document';
  if (pattern.kind === 'union') {
    const sides = pattern.operands.map((side) => matcher(side, parts));
    return (node, run) => sides.some((side) => side(node, run));
  }
  if (pattern.kind === 'filter' && !isPositional(right)) {
    const [base, holds] = [matcher(left, parts), parts.condition(right)];
    return (node, run) => base(node, run) && holds(node, run);
  }
  if (isDownward(pattern)) return stepMatcher(pattern, () => true, parts);
  if (pattern.kind === 'path' && isDownward(right)) return stepMatcher(right, matcher(left, parts), parts);
  const selected = parts.value(isSettled(pattern) ? pattern : below(expr('root'), pattern));
  return (node, run) => {
    const nodes = itemsOf(selected(node, run)) as readonly Node[];
    return nodes[indexFrom(nodes, node.order)] === node;
  };
}

function isDownward(step: Expr): step is Step {
  return (
    step.kind === 'step' &&
    /^(?:child|attribute|descendant)/.test(step.axis) &&
    !step.operands.some(isPositional)
  );
}

function stepMatcher({ axis, test, operands }: Step, matchesAbove: Matches, parts: Parts): Matches {
  const conditions = operands.map((predicate) => parts.condition(predicate));
  const isDeep = axis.startsWith('descendant');
  const reaches: Matches = (node, run) => {
    if (axis === 'descendant-or-self' && matchesAbove(node, run)) return true;
    if ((node.kind === 'attribute') !== (axis === 'attribute')) return false;
    for (let at = node.parent; at; at = isDeep ? at.parent : undefined) {
      run.spend(2);
      if (matchesAbove(at, run)) return true;
    }
    return false;
  };
  if (conditions.length === 0) return (node, run) => passes(node, test) && reaches(node, run);
  return (node, run) =>
    passes(node, test) && reaches(node, run) && conditions.every((holds) => holds(node, run));
}
