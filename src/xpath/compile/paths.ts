import { fail } from '../failure';
import type { Evaluate, Run } from '../run';
import type { Expr } from '../syntax/expr';
import { needsOf } from '../syntax/needs';
import { Node } from '../tree/node';
import { inDocumentOrder, nodeOf } from '../values/coerce';
import { append, countOf, EMPTY, isList, type Item, type Value } from '../values/item';
import { compileSieve, type Parts, withPositions } from './steps';

export function compileFilter({ operands: [base, predicate] }: Expr, parts: Parts): Evaluate {
  const [items, sieve] = [parts.value(base), compileSieve(predicate, parts)];
  return (item, run) => sieve(items(item, run), run);
}

export function compilePath({ operands: [left, right] }: Expr, parts: Parts): Evaluate {
  const [from, next] = [parts.value(left), parts.value(right)];
  const needsPositions = needsOf(right).position;
  const isStep = right.kind === 'step';
  const path: Evaluate = (item, run) => {
    const nodes = from(item, run);
    if (isStep && !isList(nodes)) return next(nodes, run);
    if (countOf(nodes) === 0) return EMPTY;
    const results: Item[] = [];
    const visit = (node: Item): void => {
      const result = next(nodeOf(node), run);
      run.spend(2 + 2 * countOf(result));
      append(results, result);
    };
    if (needsPositions) withPositions(nodes, run, visit);
    else if (isList(nodes)) for (let i = 0; i < nodes.length; i++) visit(nodes[i]);
    else visit(nodes);
    return results.length === 1 ? results[0] : ordered(results, run);
  };
  const local = right.kind === 'step' && staysInTree(left) ? nameSought(right) : undefined;
  if (local === undefined) return path;
  // Rule sets forbid hundreds of names that a document does not have at all.
  return (item, run) => (item instanceof Node && !item.tree.named.has(local) ? EMPTY : path(item, run));
}

function ordered(results: Item[], run: Run): Value {
  let nodes = 0;
  for (let i = 0; i < results.length; i++) if (results[i] instanceof Node) nodes++;
  if (nodes === 0) return results;
  return nodes === results.length
    ? inDocumentOrder(results as Node[], run)
    : fail('a path gives both nodes and values');
}

const nameSought = ({ test }: Expr & { kind: 'step' }): string | undefined =>
  test.kind === 'element' || test.kind === 'attribute' ? test.local : undefined;

/** Whether it gives only nodes of the context item's tree. */
function staysInTree({ kind, operands }: Expr): boolean {
  if (kind === 'filter') return staysInTree(operands[0]);
  return kind === 'path' || kind === 'union'
    ? operands.every(staysInTree)
    : ['step', 'root', 'context'].includes(kind);
}
