import type { Block, Heading, Layout, List, Row, Table } from '../model/document';
import { plainText } from '../model/plain-text';
import { type AssetUrls, renderInlines } from './render-inlines';
import { type Attributes, type Markup, tag } from './tag';

const LIST_TYPES = new Map(
  Object.entries({ lowerLetter: 'a', upperLetter: 'A', lowerRoman: 'i', upperRoman: 'I' }),
);

export function renderBlocks(blocks: Block[], urls: AssetUrls): Markup {
  return blocks.map((block) => renderBlock(block, urls));
}

function renderBlock(block: Block, urls: AssetUrls): Markup {
  switch (block.type) {
    case 'heading':
      return renderHeading(block, urls);
    case 'paragraph': {
      const isSpaced = /\t| {2}/.test(plainText(block.content));
      return tag('p', layoutOf(block, isSpaced ? 'spaced' : undefined), renderInlines(block.content, urls));
    }
    case 'preformatted':
      return tag('pre', {}, tag('code', {}, renderInlines(block.content, urls)));
    case 'quote':
      return tag('blockquote', {}, renderBlocks(block.blocks, urls));
    case 'textBox':
      return tag('aside', {}, renderBlocks(block.blocks, urls));
    case 'figure':
      return tag(
        'figure',
        {},
        renderBlocks(block.blocks, urls),
        tag('figcaption', {}, renderInlines(block.caption, urls)),
      );
    case 'definitionList': {
      const items = block.items.map(({ term, details }) => [
        tag('dt', {}, renderInlines(term, urls)),
        details.length > 0 && tag('dd', {}, renderBlocks(details, urls)),
      ]);
      return tag('dl', {}, items);
    }
    case 'list':
      return renderList(block, urls);
    case 'table':
      return [renderInlines(block.anchors ?? [], urls), renderTable(block, urls)];
  }
}

function layoutOf({ align, rightToLeft }: Layout, name?: string): Attributes {
  return { class: [name, align].filter(Boolean).join(' ') || undefined, dir: rightToLeft && 'rtl' };
}

function renderHeading(heading: Heading, urls: AssetUrls): Markup {
  const { level, title, number, content } = heading;
  const attributes = { ...layoutOf(heading, title && 'title'), 'aria-level': level > 6 && level };
  return tag(`h${Math.min(level, 6)}`, attributes, number && `${number} `, renderInlines(content, urls));
}

function renderList({ ordered, format, start, items }: List, urls: AssetUrls): Markup {
  return tag(
    ordered ? 'ol' : 'ul',
    { type: LIST_TYPES.get(format), start: start !== 1 && start },
    items.map(({ marker, blocks }) => tag('li', { 'data-marker': marker }, renderBlocks(blocks, urls))),
  );
}

function renderTable({ caption, rows }: Table, urls: AssetUrls): Markup {
  const renderRow = ({ header, cells }: Row): Markup =>
    tag(
      'tr',
      {},
      cells.map(({ colSpan, rowSpan, blocks }) =>
        tag(
          header ? 'th' : 'td',
          { colspan: colSpan > 1 && colSpan, rowspan: rowSpan > 1 && rowSpan },
          renderBlocks(blocks, urls),
        ),
      ),
    );
  const section = (name: string, own: Row[]): Markup => own.length > 0 && tag(name, {}, own.map(renderRow));
  const head = rows.filter(({ header }) => header);
  return tag(
    'table',
    {},
    caption && tag('caption', {}, renderInlines(caption, urls)),
    section('thead', head),
    section('tbody', rows.slice(head.length)),
  );
}
