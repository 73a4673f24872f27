import type { Block, Inline } from '../model/document';
import { visible } from './inline-list';
import type { Piece } from './piece';

/** Gives each caption to the table or picture beside it. One that has neither stays a paragraph. */
export function attachCaptions(pieces: Piece[]): Piece[] {
  const captioned = new Set<Piece>();
  return pieces.filter((caption, i) => {
    if (caption.role !== 'caption' || caption.block.type !== 'paragraph') return true;
    const around = caption.leansForward ? [pieces[i + 1], pieces[i - 1]] : [pieces[i - 1], pieces[i + 1]];
    const free = around.filter(
      (piece) => piece && piece.role !== 'caption' && !captioned.has(piece) && kindOf(piece.block),
    );
    const subject = free.find(({ block }) => kindOf(block) === caption.describes) ?? free[0];
    if (!subject) return true;

    const marker: Inline[] = caption.numbered?.marker
      ? [{ type: 'text', text: `${caption.numbered.marker} ` }]
      : [];
    const content = [...marker, ...caption.block.content];
    subject.block =
      subject.block.type === 'table'
        ? { ...subject.block, caption: content }
        : { type: 'figure', blocks: [subject.block], caption: content };
    captioned.add(subject);
    return false;
  });
}

function kindOf(block: Block): Piece['describes'] {
  if (block.type === 'table') return 'table';
  return isPicture(block) ? 'picture' : undefined;
}

function isPicture(block: Block): boolean {
  if (block.type === 'textBox') return block.blocks.every(isPicture);
  const content = block.type === 'paragraph' ? visible(block.content) : [];
  return content.length > 0 && content.every(({ type }) => type === 'image');
}
