import { fail } from '../failure';
import type { Run } from '../run';
import { type Expr, expr, type Step } from '../syntax/expr';
import { givenBy, isPositional } from '../syntax/needs';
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
  const isDocumentTest =
    pattern.kind === 'step' && pattern.axis === 'child' && pattern.test.kind === 'document';
  if (isDocumentTest && left)
    return matcher(expr('filter', expr('root'), expr('and', ...pattern.operands)), parts);
  if (pattern.kind === 'root' || isDocumentTest) return (node) => node.kind === 'document';
  if (pattern.kind === 'union') {
    const sides = pattern.operands.map((side) => matcher(side, parts));
    return (node, run) => sides.some((side) => side(node, run));
  }
  if (pattern.kind === 'filter' && !isPositional(right)) {
    const [base, holds] = [matcher(left, parts), parts.condition(right)];
    return (node, run) => base(node, run) && holds(node, run);
  }
  if (isDownward(pattern)) return stepMatcher(pattern, undefined, parts);
  if (pattern.kind === 'path' && isDownward(right)) {
    const isAnywhere = left.kind === 'root' && right.axis.startsWith('descendant');
    return stepMatcher(right, isAnywhere ? undefined : matcher(left, parts), parts);
  }
  const selected = parts.value(below(expr('root'), pattern));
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

/** Without `matchesAbove`, the step may start anywhere. */
function stepMatcher(step: Step, matchesAbove: Matches | undefined, parts: Parts): Matches {
  const { axis, test, operands } = step;
  if (operands.length > 0) {
    const [base, holds] = [
      stepMatcher({ ...step, operands: [] }, matchesAbove, parts),
      parts.condition(expr('and', ...operands)),
    ];
    return (node, run) => base(node, run) && holds(node, run);
  }
  const [isDeep, takesSelf, takesAttributes] = [
    axis.startsWith('descendant'),
    axis.endsWith('self'),
    axis.endsWith('attribute'),
  ];
  return (node, run) => {
    if (!passes(node, test)) return false;
    if ((node.kind === 'attribute') !== takesAttributes)
      return takesSelf && matchesAbove?.(node, run) === true;
    for (let at = takesSelf ? node : node.parent; at; at = isDeep ? at.parent : undefined) {
      run.spend(2);
      if (!matchesAbove || matchesAbove(at, run)) return true;
    }
    return false;
  };
}
