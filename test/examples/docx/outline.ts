import type { Block, Cell, Inline } from '../../../examples/docx/model/document';

/** Blocks in a short form that a test can spell out. A paragraph is its text. */
export function outline(blocks: Block[]): unknown[] {
  return blocks.map((block) => {
    switch (block.type) {
      case 'paragraph':
        return line(block.content);
      case 'heading':
        return {
          [block.title ? 'title' : `h${block.level}`]:
            (block.number ? `${block.number} ` : '') + line(block.content),
        };
      case 'preformatted':
        return { pre: line(block.content) };
      case 'quote':
      case 'textBox':
        return { [block.type]: outline(block.blocks) };
      case 'figure':
        return { figure: outline(block.blocks), caption: line(block.caption) };
      case 'definitionList':
        return { dl: block.items.map(({ term, details }) => [line(term), ...outline(details)]) };
      case 'list':
        return {
          [block.ordered ? 'ol' : 'ul']: block.items.map(({ marker, blocks }) => [
            marker,
            ...outline(blocks),
          ]),
        };
      case 'table': {
        const rows = (header: boolean) =>
          block.rows.filter((row) => row.header === header).map(({ cells }) => cells.map(cellOutline));
        return {
          caption: block.caption && line(block.caption),
          head: block.rows[0].header ? rows(true) : undefined,
          body: rows(false),
        };
      }
    }
  });
}

/** A span is written columns × rows. */
function cellOutline({ colSpan, rowSpan, blocks }: Cell): unknown {
  const content = blocks.length > 1 ? outline(blocks) : (outline(blocks)[0] ?? '');
  return colSpan * rowSpan > 1 ? { [`${colSpan}×${rowSpan}`]: content } : content;
}

function line(content: Inline[]): string {
  return content.map(inlineOutline).join('');
}

function inlineOutline(inline: Inline): string {
  switch (inline.type) {
    case 'text':
      return inline.marks ? `{${inline.marks.join(' ')}|${inline.text}}` : inline.text;
    case 'link':
      return `[${line(inline.content)}](${inline.href})`;
    case 'image':
      return `!${inline.asset}`;
    case 'lineBreak':
      return '↵';
    case 'anchor':
      return `<#${inline.id}>`;
    case 'noteReference':
      return `[^${inline.label}]`;
    case 'equation':
      return `$${inline.text}$`;
  }
}
