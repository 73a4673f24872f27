import { NOWHERE, type Place } from '../../errors/xml-issue';
import { NO_NAME, Node, type NodeKind, type NodeName, partsOf, Tree } from './node';

/** Up to this many children, looking at each is quicker than a map. */
const FEW_CHILDREN = 12;

/** Makes a tree from its nodes in document order. */
export class TreeBuilder {
  readonly tree: Tree;
  private parent: Node;
  private closed: Node | undefined = undefined;

  constructor(uri?: string) {
    this.tree = new Tree(uri);
    this.tree.nodes.push(
      (this.parent = new Node('document', NO_NAME, undefined, undefined, this.tree, 1, 1)),
    );
  }

  /** The list in which the tree keeps the nodes of a local name. */
  namesakes(local: string): Node[] {
    let nodes = this.tree.named.get(local);
    if (!nodes) this.tree.named.set(local, (nodes = []));
    return nodes;
  }

  add(kind: NodeKind, name: NodeName, text: string | undefined, { line, column }: Place): Node {
    const node = new Node(kind, name, text, this.parent, this.tree, line, column);
    this.tree.nodes.push(node);
    return node;
  }

  open(name: NodeName, at: Place): Node {
    const element = this.add('element', name, undefined, at);
    if (this.closed?.parent === this.parent) this.closed.nextElement = element;
    else this.parent.firstElement = element;
    return (this.parent = element);
  }

  /** Text that follows text joins it. */
  text(text: string, at: Place): void {
    const { nodes } = this.tree;
    const last = nodes[nodes.length - 1];
    if (last.kind === 'text' && last.parent === this.parent) last.text += text;
    else if (text !== '') this.add('text', NO_NAME, text, at);
  }

  /** Ends the open element, or at last the document, and gives it. */
  close(): Node {
    const { parent: node } = this;
    const { nodes } = this.tree;
    const last = nodes[(node.end = nodes.length - 1)];
    const isBare = (part: Node): boolean =>
      part === node || (part.kind === 'attribute' && part.parent === node);
    if (isBare(last)) node.text = '';
    else if (last.kind === 'text' && isBare(nodes[node.end - 1])) node.text = last.text;
    else if (node.end - node.order > FEW_CHILDREN) indexChildren(node);
    this.parent = node.parent!;
    return (this.closed = node);
  }

  copy(node: Node, keeps?: (part: Node) => boolean): void {
    const { kind, name, text } = node;
    if (kind === 'text') return this.text(text!, NOWHERE);
    if (kind !== 'document') {
      const copy = kind === 'element' ? this.open(name, NOWHERE) : this.add(kind, name, text, NOWHERE);
      if (kind === 'element' || kind === 'attribute') this.namesakes(name.local).push(copy);
    }
    for (const part of partsOf(node)) if (!keeps || keeps(part)) this.copy(part, keeps);
    if (kind === 'element') this.close();
  }
}

function indexChildren(node: Node): void {
  let count = 0;
  for (let child = node.firstElement; child; child = child.nextElement) count++;
  if (count <= FEW_CHILDREN) return;
  const byName = (node.childrenByName = new Map<string, Node[]>());
  for (let child = node.firstElement; child; child = child.nextElement)
    if (byName.get(child.name.local)?.push(child) === undefined) byName.set(child.name.local, [child]);
}

/** A text node that stands alone. */
export function textNode(text: string): Node {
  const tree = new Tree();
  tree.nodes.push(new Node('text', NO_NAME, text, undefined, tree));
  return tree.nodes[0];
}
