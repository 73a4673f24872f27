import type { Budget } from '../budget';

export type NodeKind =
  'document' | 'element' | 'attribute' | 'text' | 'comment' | 'processing-instruction' | 'namespace';

export interface NodeName {
  /** With its prefix. */
  readonly text: string;
  readonly local: string;
  readonly uri: string;
}

export const NO_NAME: NodeName = { text: '', local: '', uri: '' };

let trees = 0;

/** A document as one list of nodes in document order, in which an element's attributes follow it. */
export class Tree {
  readonly id = trees++;
  readonly nodes: Node[] = [];
  /** The elements and attributes of each local name. */
  readonly named = new Map<string, Node[]>();
  /** The prefixes that an element declares. */
  readonly declarations = new Map<Node, [prefix: string, uri: string][]>();
  /** The namespace nodes that have been asked for. */
  readonly namespaces = new Map<Node, Node[]>();
  /** Whether its DTD may give an attribute the type ID. */
  mayDeclareIds = false;

  constructor(readonly uri?: string) {}
}

export class Node {
  /** Its index in the tree's list, and that of the last node inside it. */
  order: number;
  end: number;
  /** Most steps go to elements, and these pass the text between them by. */
  firstElement: Node | undefined = undefined;
  nextElement: Node | undefined = undefined;
  /** An element with many children has them by local name too. */
  childrenByName: Map<string, Node[]> | undefined = undefined;

  constructor(
    readonly kind: NodeKind,
    readonly name: NodeName,
    /** Its string value, unless that must be gathered from the nodes inside it. */
    public text: string | undefined,
    readonly parent: Node | undefined,
    readonly tree: Tree,
    readonly line = 0,
    readonly column = 0,
  ) {
    this.order = this.end = tree.nodes.length;
  }
}

/** The string value. */
export function textOf(node: Node, budget: Budget): string {
  if (node.text !== undefined) return budget.spendOn(node.text);
  const { nodes } = node.tree;
  budget.spend(node.end - node.order);
  let text = '';
  for (let i = node.order + 1; i <= node.end; i++) if (nodes[i].kind === 'text') text += nodes[i].text;
  return budget.spendOn(text);
}

/** A node's attributes, and then its children. */
export function partsOf(node: Node): Node[] {
  const { nodes } = node.tree;
  const parts: Node[] = [];
  for (let i = node.order + 1; i <= node.end; i = nodes[i].end + 1) parts.push(nodes[i]);
  return parts;
}

export function elementsIn(node: Node): Node[] {
  const elements: Node[] = [];
  for (let child = node.firstElement; child; child = child.nextElement) elements.push(child);
  return elements;
}

export function attributeOf(node: Node, name: string): string | undefined {
  const { nodes } = node.tree;
  for (let i = node.order + 1; i <= node.end && nodes[i].kind === 'attribute'; i++)
    if (nodes[i].name.text === name) return nodes[i].text;
  return undefined;
}

/** Namespace nodes share their element's `order`, and have an `end` below it. */
export function byDocumentOrder(a: Node, b: Node): number {
  return a.tree === b.tree ? a.order - b.order || b.end - a.end : a.tree.id - b.tree.id;
}

/** The index of the first node that does not come before an `order`, among nodes of one tree in document order. */
export function indexFrom(nodes: readonly Node[], order: number): number {
  let low = 0;
  for (let high = nodes.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (nodes[middle].order < order) low = middle + 1;
    else high = middle;
  }
  return low;
}
