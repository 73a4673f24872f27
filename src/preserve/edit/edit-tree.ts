import { ANY_ELEMENT } from '../../metadata/plan';
import { adoptElement, namespaceOf } from '../../write/namespaces/adopt-element';
import { isElement, type XmlElement, type XmlNode } from '../../xml/nodes';
import { align } from '../align';
import type { KeptItem } from '../items';
import type { Origin } from '../kept';
import { type SourceElement, textOf } from '../source-node';
import type { Edits } from './edits';
import { scopeIn } from './tag-edit';

const nodeItem = (node: XmlNode): KeptItem => ({
  form: ANY_ELEMENT,
  held: node,
  value: node,
  identity: JSON.stringify(node),
});

/** Edits an unmapped element that was changed in place, and tells whether that could be done. */
export function editAny(node: SourceElement, was: KeptItem, value: unknown, edits: Edits): boolean {
  const before = JSON.parse(was.identity as string) as XmlElement;
  const after = adoptElement(value, scopeIn(node.parent));
  const leavesDefault = after.attributes !== (value as XmlElement).attributes;
  if (after.name !== before.name || (leavesDefault && scopeIn(node).bindings.get('') !== '')) return false;
  // In another namespace it may be what a property maps, which only the writer checks.
  if (namespaceOf(after, scopeIn(node.parent)) !== node.uri) return false;
  editTree(node, before, value as XmlElement, edits);
  return true;
}

/** Makes the changes between two states of an `@XmlAny` element, which have one name, to the text that it was read from. */
function editTree(source: SourceElement, before: XmlElement, after: XmlElement, edits: Edits): void {
  const old = new Map(before.attributes);
  const now = new Map(after.attributes);
  for (const name of new Set([...old.keys(), ...now.keys()])) {
    if (old.get(name) !== now.get(name)) edits.tagOf(source).attributes.set(name, now.get(name));
  }

  const origins = originsOf(source, before);
  let previous: Origin | undefined;
  for (const { origin, item, from } of align(origins, after.children.map(nodeItem))) {
    const node = item?.held as XmlNode | undefined;
    if (origin && from !== origin) fill(origin, node, edits);
    else if (!origin && previous) edits.insertAfter(previous.nodes.at(-1)!, edits.render(node!), true);
    else if (!origin && origins.length > 0) edits.insertBefore(origins[0].nodes[0], edits.render(node!));
    else if (!origin) edits.append(source, edits.render(node!));
    previous = origin ?? previous;
  }
}

function fill({ nodes, was }: Origin, node: XmlNode | undefined, edits: Edits): void {
  const [first, ...rest] = nodes;
  const old = was!.held as XmlNode;
  if (typeof node === 'string' && typeof old === 'string')
    return edits.replaceText(first.parent!, node, false, nodes);
  if (node && isElement(node) && isElement(old) && node.name === old.name)
    return editTree(first as SourceElement, old, node, edits);
  edits.replace(first, node === undefined ? '' : edits.render(node));
  for (const other of rest) edits.replace(other, '');
}

/** The nodes that each child was read from. One text may have come from several. */
function originsOf(source: SourceElement, { children }: XmlElement): Origin[] {
  const origins: Origin[] = [];
  let inText = false;
  for (const node of source.children) {
    const text = textOf(node);
    if (text === '') continue;
    if (inText && text) origins.at(-1)!.nodes.push(node);
    else origins.push({ nodes: [node], was: nodeItem(children[origins.length]) });
    inText = text !== undefined;
  }
  return origins;
}
