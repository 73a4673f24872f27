import { XML_NAMESPACE } from '../../xml/namespaces';
import type { Budget } from '../budget';
import { Node } from './node';

/** The prefixes in force at an element. */
export function prefixesAt(element: Node, budget?: Budget): Map<string, string> {
  const prefixes = new Map([['xml', XML_NAMESPACE]]);
  for (let at: Node | undefined = element; at; at = at.parent) {
    const declared = at.tree.declarations.get(at) ?? [];
    budget?.spend(1 + 4 * declared.length);
    for (const [prefix, uri] of declared) if (!prefixes.has(prefix)) prefixes.set(prefix, uri);
  }
  if (prefixes.get('') === '') prefixes.delete('');
  return prefixes;
}

/** What a node costs to make and keep, in steps. */
const NODE_STEPS = 100;

/** They are made when first asked for, because there are far more of them than a document spells out. */
export function namespaceNodesOf(element: Node, budget: Budget): Node[] {
  const { tree } = element;
  let nodes = tree.namespaces.get(element);
  if (nodes) return nodes;
  nodes = [...prefixesAt(element, budget)].map(([prefix, uri], index) => {
    budget.spend(NODE_STEPS);
    const node = new Node('namespace', { text: prefix, local: prefix, uri: '' }, uri, element, tree);
    node.order = element.order;
    node.end = -1 - index;
    return node;
  });
  tree.namespaces.set(element, nodes);
  return nodes;
}
