import type { Inline, Mark } from '../model/document';
import { type Attributes, type Markup, tag } from './tag';

/** The addresses of the assets, by name. */
export type AssetUrls = ReadonlyMap<string, string>;

const MARKS: Record<Mark, [string, Attributes?]> = {
  bold: ['strong'],
  italic: ['em'],
  underline: ['u'],
  strike: ['s'],
  smallCaps: ['span', { class: 'small-caps' }],
  allCaps: ['span', { class: 'all-caps' }],
  highlight: ['mark'],
  superscript: ['sup'],
  subscript: ['sub'],
  code: ['code'],
};

export function renderInlines(content: Inline[], urls: AssetUrls): Markup {
  return content.map((inline) => renderInline(inline, urls));
}

function renderInline(inline: Inline, urls: AssetUrls): Markup {
  switch (inline.type) {
    case 'text':
      return (inline.marks ?? []).reduceRight<Markup>(
        (inner, mark) => tag(MARKS[mark][0], MARKS[mark][1], inner),
        inline.text,
      );
    case 'link':
      return tag('a', { href: inline.href }, renderInlines(inline.content, urls));
    case 'image': {
      const { asset, alt, title, width, height } = inline;
      return tag('img', { src: urls.get(asset), alt: alt ?? title ?? '', title, width, height });
    }
    case 'lineBreak':
      return tag('br');
    case 'anchor':
      return tag('span', { id: inline.id });
    case 'noteReference':
      return tag('sup', {}, tag('a', { href: `#${inline.note}`, role: 'doc-noteref' }, inline.label));
    case 'equation':
      return tag('span', { class: 'equation' }, inline.text);
  }
}
