import { ANY_KIND, type Group, isGroup } from '../metadata/plan';
import { isBlank } from '../xml/characters';
import { sourceAttributes } from './attributes-of';
import { isCommentNode, type SourceElement, type SourceNode, textOf } from './source-node';

/** Whether an element has comments or skipped elements anywhere in it. */
export function holdsUnknown({ children }: SourceElement): boolean {
  return children.some((node) =>
    node.kind === 'leaf'
      ? isCommentNode(node)
      : node.readAs === undefined || (node.readAs !== ANY_KIND && holdsUnknown(node)),
  );
}

/** Whether nothing unknown goes when a wrapper does. */
export function holdsOnlyMapped(host: SourceElement): boolean {
  const group = host.readAs as Group;
  const isMapped = (node: SourceNode): boolean => {
    if (node.kind === 'leaf') {
      const text = textOf(node);
      return text !== undefined && (isBlank(text) || group.text !== undefined);
    }
    return (
      node.readAs !== undefined &&
      (node.readAs === ANY_KIND || !isGroup(node.readAs) || holdsOnlyMapped(node))
    );
  };
  return host.children.every(isMapped) && sourceAttributes(host, group).every(({ property }) => property);
}
