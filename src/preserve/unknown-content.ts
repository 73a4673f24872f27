import { hasRawText } from '../metadata/groups';
import { ANY_ELEMENT, type Group, isElementPlan, isGroup } from '../metadata/plan';
import { isBlank } from '../xml/characters';
import { sourceAttributes } from './attributes-of';
import { childFor } from './parts';
import { isCommentNode, type SourceElement, type SourceNode, textOf } from './source-node';

/** Whether an element has comments or skipped elements anywhere in it. */
export function holdsUnknown(element: SourceElement, group = groupOf(element)): boolean {
  const plan = isElementPlan(element.readAs) ? element.readAs : undefined;
  if (plan?.scalar?.raw || hasRawText(group)) return false;
  const map = plan?.property.kind === 'map' ? plan.property.map : undefined;
  const parts = [map?.key, map?.value, plan?.embed?.discriminator].map(
    (part) => part && !part.isAttribute && childFor(element, part),
  );
  return element.children.some((node) =>
    node.kind === 'leaf'
      ? isCommentNode(node)
      : (node.readAs === undefined && !parts.includes(node)) ||
        (node.readAs !== ANY_ELEMENT && holdsUnknown(node)),
  );
}

function groupOf({ readAs }: SourceElement): Group | undefined {
  return readAs?.kind === 'group' ? readAs : readAs?.kind === 'classElement' ? readAs.embed.group : undefined;
}

/** Whether nothing unknown goes when a wrapper does. */
export function holdsOnlyMapped(host: SourceElement): boolean {
  const group = host.readAs as Group;
  const isMapped = (node: SourceNode): boolean => {
    if (hasRawText(group)) return true;
    if (node.kind === 'leaf') {
      const text = textOf(node);
      return text !== undefined && (isBlank(text) || group.text !== undefined);
    }
    return node.readAs !== undefined && (!isGroup(node.readAs) || holdsOnlyMapped(node));
  };
  return host.children.every(isMapped) && sourceAttributes(host, group).every(({ property }) => property);
}
