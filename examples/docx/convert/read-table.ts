import type { Cell, Row, Table } from '../model/document';
import * as ooxml from '../ooxml/content';
import { groupPieces } from './group-pieces';
import { salvagedText } from './salvaged-text';
import type { Story } from './story';
import { unwrap } from './unwrap';

// HTML's limit. Word's own is 63.
const MAX_SPAN = 1000;

export function readTable(table: ooxml.Table, story: Story): Table {
  const rows: Row[] = [];
  let above = new Map<number, Cell>();
  for (const row of childrenOf(table, 'tr', story)) {
    if (row.properties?.deleted) continue;
    const { cells, byColumn } = readRow(row, above, story);
    rows.push({ header: row.properties?.header?.on ?? false, cells });
    above = byColumn;
  }
  markHeader(rows, table.properties?.hasHeaderRow ?? false);
  const title = table.properties?.title;
  return { type: 'table', caption: title ? [{ type: 'text', text: title }] : undefined, rows };
}

/** A merged cell is stored as one cell in each row, and they belong together by the grid column where they start. */
function readRow(row: ooxml.Row, above: Map<number, Cell>, story: Story) {
  const cells: Cell[] = [];
  const byColumn = new Map<number, Cell>();
  let column = clamp(row.properties?.columnsSkipped ?? 0, 0);
  if (column > 0) cells.push({ colSpan: column, rowSpan: 1, blocks: [] });

  let before: Cell | undefined;
  for (const source of childrenOf(row, 'tc', story)) {
    const { columns = 1, vertical, horizontal } = source.properties ?? {};
    const colSpan = clamp(columns, 1);
    let cell = horizontal?.role === 'continue' ? before : undefined;
    if (cell) {
      if (cell.rowSpan === 1) cell.colSpan += colSpan;
    } else if (vertical?.role === 'continue' && (cell = above.get(column))) {
      cell.rowSpan++;
      byColumn.set(column, cell);
    } else {
      cells.push((cell = { colSpan, rowSpan: 1, blocks: [] }));
      byColumn.set(column, cell);
    }
    for (const block of groupPieces(story.piecesOf(source))) cell.blocks.push(block);
    column += colSpan;
    before = cell;
  }
  return { cells, byColumn };
}

/** The header is the rows at the top that are marked as one, and those that their cells reach down into. */
function markHeader(rows: Row[], hasHeaderRow: boolean): void {
  const marked = rows[0]?.header;
  let end = hasHeaderRow ? 1 : 0;
  for (let i = 0; i < rows.length && (i < end || rows[i].header); i++)
    end = rows[i].cells.reduce((last, { rowSpan }) => Math.max(last, i + rowSpan), Math.max(end, i + 1));
  // Word ticks "Header Row" on every new table, so that alone does not make a header of the whole.
  if (end >= rows.length && !marked) end = 0;
  rows.forEach((row, i) => (row.header = i < end));
}

function childrenOf(parent: ooxml.Table, kind: 'tr', story: Story): ooxml.Row[];
function childrenOf(parent: ooxml.Row, kind: 'tc', story: Story): ooxml.Cell[];
function childrenOf(parent: ooxml.Container, kind: 'tr' | 'tc', story: Story): ooxml.Container[] {
  const found: ooxml.Container[] = [];
  for (const item of unwrap(parent)) {
    if (item.kind === kind) found.push(item.value);
    else if (item.kind === '#any' ? salvagedText(item.value) : item.value instanceof ooxml.Container)
      story.warn('content of a table that stands outside its cells is left out.');
  }
  return found;
}

function clamp(columns: number, least: number): number {
  return Math.min(Math.max(Math.trunc(columns), least), MAX_SPAN);
}
