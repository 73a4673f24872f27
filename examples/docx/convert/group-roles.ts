import type { Block, DefinitionList, Inline, Preformatted, Quote } from '../model/document';
import { append, visible } from './inline-list';
import type { Piece } from './piece';

/** Joins neighbouring paragraphs into preformatted blocks, quotes and definition lists. */
export function groupRoles(pieces: Piece[]): Block[] {
  const blocks: Block[] = [];
  const openLast = <B extends Block>(empty: B): B => {
    if (blocks.at(-1)?.type !== empty.type) blocks.push(empty);
    return blocks.at(-1) as B;
  };

  for (const { block, role } of pieces) {
    if (block.type !== 'paragraph') {
      blocks.push(block);
    } else if (role === 'code') {
      const isFirst = blocks.at(-1)?.type !== 'preformatted';
      const { content } = openLast<Preformatted>({ type: 'preformatted', content: [] });
      if (!isFirst) append(content, { type: 'text', text: '\n' });
      for (const inline of block.content) append(content, asCode(inline));
    } else if (role === 'quote') {
      openLast<Quote>({ type: 'quote', blocks: [] }).blocks.push(block);
    } else if (role === 'term' || role === 'details') {
      const { items } = openLast<DefinitionList>({ type: 'definitionList', items: [] });
      if (role === 'term' || items.length === 0)
        items.push({ term: role === 'term' ? block.content : [], details: [] });
      if (role === 'details') items.at(-1)!.details.push(block);
    } else {
      blocks.push(block);
    }
  }
  return blocks.filter((block) => block.type !== 'preformatted' || visible(block.content).length > 0);
}

function asCode(inline: Inline): Inline {
  if (inline.type === 'lineBreak') return { type: 'text', text: '\n' };
  if (inline.type !== 'text') return inline;
  const marks = inline.marks?.filter((mark) => mark !== 'code');
  return { ...inline, marks: marks?.length ? marks : undefined };
}
