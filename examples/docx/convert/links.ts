import { isSafeLink } from './safe-link';
import type { Story } from './story';

/** The address of a link, or `undefined` if it has none that is safe. */
export function hrefOf(
  target: { relationship?: string; url?: string; anchor?: string },
  story: Story,
): string | undefined {
  const { relationship, anchor } = target;
  const url = (relationship ? story.part.relationship(relationship)?.target : target.url)?.trim();
  if (relationship && url === undefined) story.warn(`the link ${relationship} has no target.`);
  const href = anchor ? `${url?.split('#')[0] ?? ''}#${anchor}` : url;
  if (!href || isSafeLink(href)) return href || undefined;
  story.warn('a link is dropped, because its scheme is not known to be safe. Its text stays.');
  return undefined;
}
