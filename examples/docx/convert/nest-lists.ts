import type { Block, List, ListItem } from '../model/document';
import type { Numbered } from './numbering';
import type { Piece } from './piece';

const MAX_DEPTH = 9;
/** Indents that differ by less than this many twips count as the same. */
const TOLERANCE = 120;

interface OpenList {
  list: List;
  /** Its latest item, and what that holds so far. */
  numbered: Numbered;
  indent: number;
  pieces: Piece[];
}

/** Makes nested lists of numbered paragraphs. `finish` turns the pieces of each item, and those outside, into blocks. */
export function nestLists(pieces: Piece[], finish: (pieces: Piece[]) => Block[]): Block[] {
  const outside: Piece[] = [];
  const items = new Map<ListItem, Piece[]>();
  const open: OpenList[] = [];
  const place = (piece: Piece): number => (open.at(-1)?.pieces ?? outside).push(piece);

  for (const piece of pieces) {
    const { numbered, indent } = piece;
    if (!numbered?.marker) {
      while (open.length > 0 && !continues(piece, open.at(-1)!)) open.pop();
      place(piece);
      continue;
    }
    let list: List | undefined;
    while (
      !list &&
      open.length > 0 &&
      (open.length >= MAX_DEPTH || !isDeeper(numbered, indent, open.at(-1)!))
    ) {
      const closed = open.pop()!;
      if (follows(numbered, closed.numbered)) list = closed.list;
    }
    if (!list) place({ block: (list = startList(numbered)), indent });

    const item = { marker: numbered.marker, blocks: [] };
    list.items.push(item);
    open.push({ list, numbered, indent, pieces: [piece] });
    items.set(item, open.at(-1)!.pieces);
  }
  for (const [item, held] of items) item.blocks = finish(held);
  return finish(outside);
}

function startList({ format, value }: Numbered): List {
  const ordered = format !== 'bullet' && format !== 'none';
  return { type: 'list', ordered, format, start: ordered ? value : undefined, items: [] };
}

function follows(next: Numbered, last: Numbered): boolean {
  const countsOn = next.format === 'bullet' || next.value === last.value + 1;
  return next.list === last.list && next.depth === last.depth && countsOn;
}

/** Styles such as List Bullet 2 are lists of their own at the first level, and only their indent nests them. */
function isDeeper({ list, depth }: Numbered, indent: number, outer: OpenList): boolean {
  if (depth !== outer.numbered.depth || list === outer.numbered.list) return depth > outer.numbered.depth;
  return indent > outer.indent + TOLERANCE;
}

/** A piece without a marker belongs to an item if it is at that item's level, or is indented as far as its text. */
function continues({ numbered, indent, block }: Piece, item: OpenList): boolean {
  if (block.type === 'heading') return false;
  if (numbered) return numbered.depth >= item.numbered.depth;
  return indent > TOLERANCE && item.indent > 0 && indent >= item.indent - TOLERANCE;
}
