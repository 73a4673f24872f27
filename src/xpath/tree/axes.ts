import type { Budget } from '../budget';
import { namespaceNodesOf } from './namespaces';
import type { Node, NodeKind } from './node';

/** What a step asks of a node. A part that is `undefined` takes any. */
export interface NodeTest {
  readonly kind: NodeKind | undefined;
  readonly uri: string | undefined;
  readonly local: string | undefined;
}

export const ANY_NODE: NodeTest = { kind: undefined, uri: undefined, local: undefined };

export function passes({ kind, name }: Node, test: NodeTest): boolean {
  return (
    (test.local === undefined || test.local === name.local) &&
    (test.kind === undefined || test.kind === kind) &&
    (test.uri === undefined || test.uri === name.uri)
  );
}

type Stops = (node: Node) => boolean;

/** Shows the nodes of an axis to `stops`, nearest first, until that says true. */
type Walk = (from: Node, stops: Stops, budget: Budget) => unknown;

const isChild = ({ kind }: Node): boolean => kind !== 'attribute' && kind !== 'namespace';

/** The children and attributes in a stretch of the tree's list, without what is inside them. */
function across({ tree: { nodes } }: Node, first: number, last: number, stops: Stops): void {
  for (let i = first; i <= last && !stops(nodes[i]);) i = nodes[i].end + 1;
}

/** All but the attributes in such a stretch. */
function through(from: Node, first: number, last: number, stops: Stops, budget: Budget): void {
  const { nodes } = from.tree;
  for (let i = first; i <= last; i++)
    if (nodes[i].kind === 'attribute') budget.spend(1);
    else if (stops(nodes[i])) return;
}

const descendant: Walk = (from, stops, budget) => through(from, from.order + 1, from.end, stops, budget);

const ancestor: Walk = (from, stops) => {
  for (let at = from.parent; at && !stops(at);) at = at.parent;
};

export const AXES = {
  self: (from, stops) => stops(from),
  child: (from, stops, budget) =>
    across(from, from.order + 1, from.end, (node) =>
      isChild(node) ? stops(node) : (budget.spend(1), false),
    ),
  attribute: (from, stops) => across(from, from.order + 1, from.end, (node) => isChild(node) || stops(node)),
  namespace: (from, stops, budget) => from.kind === 'element' && namespaceNodesOf(from, budget).some(stops),
  descendant,
  /** `//@`, which has no name in XPath. */
  'descendant attribute'({ tree, order, end }, stops, budget) {
    for (let i = order + 1; i <= end; i++)
      if (tree.nodes[i].kind !== 'attribute') budget.spend(1);
      else if (stops(tree.nodes[i])) return;
  },
  'descendant-or-self': (from, stops, budget) => stops(from) || descendant(from, stops, budget),
  'following-sibling': (from, stops) =>
    from.parent && isChild(from) && across(from, from.end + 1, from.parent.end, stops),
  following: (from, stops, budget) =>
    through(from, Math.max(from.order, from.end) + 1, from.tree.nodes.length - 1, stops, budget),
  parent: (from, stops) => from.parent && stops(from.parent),
  ancestor,
  'ancestor-or-self': (from, stops, budget) => stops(from) || ancestor(from, stops, budget),
  'preceding-sibling'(from, stops, budget) {
    const { parent, tree } = from;
    for (let at = from; parent && isChild(at) && at.order > parent.order + 1;) {
      // The node before it is the last one inside its sibling.
      for (at = tree.nodes[at.order - 1]; at.parent !== parent; at = at.parent!) budget.spend(1);
      if (!isChild(at) || stops(at)) return;
    }
  },
  preceding(from, stops, budget) {
    const { nodes } = from.tree;
    for (let i = from.order - 1; i > 0; i--)
      if (nodes[i].kind === 'attribute' || nodes[i].end >= from.order) budget.spend(1);
      else if (stops(nodes[i])) return;
  },
} satisfies Record<string, Walk>;

export type Axis = keyof typeof AXES;

export const isReverse = (axis: Axis): boolean => /^(?:ancestor|preceding)/.test(axis);
