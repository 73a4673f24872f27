import { call, type Callee, type Expr, expr } from '../../xpath/syntax/expr';
import { givenBy, needsOf } from '../../xpath/syntax/needs';
import { elementsIn, indexFrom, type Node } from '../../xpath/tree/node';
import { nodeOf } from '../../xpath/values/coerce';

const elements = new WeakMap<Node, Node[]>();

function siblingsOf(node: Node): Node[] {
  const { parent } = node;
  if (!parent || node.kind !== 'element') return [node];
  if (!elements.has(parent)) elements.set(parent, elementsIn(parent));
  return elements.get(parent)!;
}

const bind: Callee['bind'] =
  ([value]) =>
  (item, run) => {
    const node = nodeOf(item);
    const siblings = siblingsOf(node);
    const placed: typeof value = () => {
      run.position = indexFrom(siblings, node.order) + 1;
      run.size = siblings.length;
      return value(node, run);
    };
    return run.apart(placed, run.current, run.locals);
  };

/** The standard leaves `position()` and `last()` open outside a predicate. Here they count among the sibling elements. */
export function withPosition(value: Expr): Expr {
  return needsOf(value).position
    ? call({ name: 'among siblings', gives: givenBy(value), bind }, value, expr('context'))
    : value;
}
