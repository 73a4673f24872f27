import { elementsIn, indexFrom, type Node } from '../../xpath/tree/node';

/** Local names from the root, with `[n]` where siblings share one. A text or a comment has the path of its element. */
export function pathOf(node: Node): string {
  let path = '';
  for (let at = node; at.parent; at = at.parent) {
    const { local } = at.name;
    if (at.kind === 'attribute') path = `/@${local}`;
    if (at.kind !== 'element') continue;
    const namesakes =
      at.parent.childrenByName?.get(local) ??
      elementsIn(at.parent).filter(({ name }) => name.local === local);
    path = `/${local}${namesakes.length > 1 ? `[${indexFrom(namesakes, at.order) + 1}]` : ''}${path}`;
  }
  return path || '/';
}
