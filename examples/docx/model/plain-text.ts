import type { Inline } from './document';

/** The words of some content, without marks, images and notes. */
export function plainText(content: readonly Inline[]): string {
  return content
    .map((inline) => {
      if (inline.type === 'link') return plainText(inline.content);
      if (inline.type === 'lineBreak') return ' ';
      return 'text' in inline ? inline.text : '';
    })
    .join('');
}
