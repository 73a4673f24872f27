import type { Inline } from '../model/document';

/** Adds to some content. Word cuts text and links into pieces at will, and this joins them again. */
export function append(content: Inline[], inline: Inline): void {
  const last = content.at(-1);
  if (inline.type === 'text' && last?.type === 'text' && String(last.marks) === String(inline.marks)) {
    last.text += inline.text;
  } else if (inline.type === 'link' && last?.type === 'link' && last.href === inline.href) {
    for (const inner of inline.content) append(last.content, inner);
  } else {
    content.push(inline);
  }
}

/** What a reader sees of some content: no anchors, breaks or white space, and what links hold in place of them. */
export function visible(content: readonly Inline[]): Inline[] {
  return content.flatMap((inline) => {
    if (inline.type === 'link') return visible(inline.content);
    const isBlank =
      inline.type === 'text'
        ? inline.text.trim() === ''
        : inline.type === 'anchor' || inline.type === 'lineBreak';
    return isBlank ? [] : inline;
  });
}
