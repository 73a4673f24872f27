import type { Anchor, Block, Inline, Layout } from '../model/document';
import type { Content, Paragraph } from '../ooxml/content';
import type { ParagraphProperties } from '../ooxml/properties';
import type { Style } from '../ooxml/styles';
import { groupPieces } from './group-pieces';
import { visible } from './inline-list';
import { InlineReader } from './inline-reader';
import { roleOf } from './paragraph-role';
import type { Piece } from './piece';
import type { Story } from './story';
import { keyOf, nearest } from './style-sheet';

const ALIGNMENTS = new Map<string | undefined, Layout['align']>([
  ['center', 'center'],
  ['right', 'end'],
  ['end', 'end'],
]);

/** Reads the paragraphs of one container into pieces. Empty ones are Word's way of spacing, and are dropped. */
export class ParagraphReader {
  /** Bookmarks that wait for the next paragraph or table. */
  private readonly anchors: Anchor[] = [];
  /** The text of paragraphs whose end was deleted, which runs on into the next. */
  private readonly unfinished: Inline[] = [];
  private previous: Inline[] | undefined;
  private isAfterGap = false;

  constructor(private readonly story: Story) {}

  read(paragraph: Paragraph): Piece[] {
    const own = paragraph.properties;
    const styles = this.story.styles.paragraphChain(own?.style);
    const layers = [own, ...styles.map((style) => style.paragraph)];
    const { role, level } = roleOf(own, styles);
    const runsOn = (own?.endDeleted ?? own?.endMoved) !== undefined;
    const numbered = runsOn ? undefined : this.story.numbering.next(own, styles);
    // A list that the paragraph itself asks for outranks its style.
    const ofOwnList = own?.list ? numbered?.indent : undefined;
    const indent = own?.indent ?? ofOwnList ?? nearest(layers, 'indent') ?? numbered?.indent ?? 0;

    const givesMarks = role === 'paragraph' || role === 'details';
    const reader = new InlineReader(this.story, { styles, givesMarks }, this.unfinished);
    reader.read(paragraph);
    const boxes = this.boxesOf(reader, indent);
    if (runsOn) return boxes;

    const isHeading = role === 'heading' || role === 'title';
    const keepsEmpty = role === 'code' || (Boolean(numbered?.marker) && !isHeading);
    const content = this.complete(this.unfinished.splice(0), keepsEmpty);
    const leansForward = this.isAfterGap || nearest(layers, 'keepWithNext')?.on;
    this.isAfterGap = !content;
    if (!content) return boxes;

    const layout = layoutOf(layers);
    if (isHeading) {
      const [title, number] = [role === 'title' || undefined, numbered?.marker || undefined];
      return [{ block: { type: 'heading', level, title, number, ...layout, content }, indent }, ...boxes];
    }
    const block: Block = { type: 'paragraph', style: nameOf(styles[0]), ...layout, content };
    return [
      { block, role, indent, numbered, leansForward, describes: subjectOf(reader.sequence, styles) },
      ...boxes,
    ];
  }

  /** Reads what stands between paragraphs: mostly bookmarks, but also equations and stray runs. */
  readLoose(loose: Content[]): Piece[] {
    const found: Inline[] = [];
    const reader = new InlineReader(this.story, { styles: [], givesMarks: false }, found);
    reader.read({ content: loose });
    return [...plainPiece(this.complete(found)), ...this.boxesOf(reader, 0)];
  }

  /** Ends the text before a table, and gives the bookmarks that point at that table. */
  interrupt(): { pieces: Piece[]; anchors: Anchor[] } {
    const pieces = plainPiece(this.complete(this.unfinished.splice(0)));
    this.isAfterGap = false;
    return { pieces, anchors: this.anchors.splice(0) };
  }

  /** Ends the text. Bookmarks after the last paragraph join that. */
  end(): Piece[] {
    const { pieces, anchors } = this.interrupt();
    for (const anchor of anchors) this.previous?.push(anchor);
    return pieces;
  }

  /** Content with the waiting bookmarks before it, or `undefined` if there is nothing to see. */
  private complete(content: Inline[], keepsEmpty = false): Inline[] | undefined {
    if (keepsEmpty || visible(content).length > 0)
      return (this.previous = [...this.anchors.splice(0), ...content]);
    for (const inline of content) if (inline.type === 'anchor') this.anchors.push(inline);
    return undefined;
  }

  private boxesOf({ boxes }: InlineReader, indent: number): Piece[] {
    return boxes.flatMap((box) => boxPiece(this.story.piecesOf(box), indent));
  }
}

function plainPiece(content: Inline[] | undefined): Piece[] {
  return content ? [{ block: { type: 'paragraph', content }, indent: 0 }] : [];
}

function boxPiece(pieces: Piece[], indent: number): Piece[] {
  // Word puts the caption of a floating picture in a text box of its own.
  if (pieces.every(({ role }) => role === 'caption')) return pieces.map((piece) => ({ ...piece, indent }));
  return [{ block: { type: 'textBox', blocks: groupPieces(pieces) }, indent }];
}

function layoutOf(layers: (ParagraphProperties | undefined)[]): Layout {
  return {
    align: ALIGNMENTS.get(nearest(layers, 'justification')),
    rightToLeft: nearest(layers, 'rightToLeft')?.on || undefined,
  };
}

function nameOf(style: Style | undefined): string | undefined {
  return style && !style.isDefault ? (style.name ?? style.id) : undefined;
}

function subjectOf(sequence: string | undefined, styles: Style[]): Piece['describes'] {
  const hint = sequence ?? styles.map(keyOf).find((key) => key.endsWith('caption')) ?? '';
  if (/^tab/i.test(hint)) return 'table';
  return /^(fig|image|illustr)/i.test(hint) ? 'picture' : undefined;
}
