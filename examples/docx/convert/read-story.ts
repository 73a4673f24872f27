import type { Block } from '../model/document';
import type { Container, Content } from '../ooxml/content';
import type { Part } from '../package/part';
import { groupPieces } from './group-pieces';
import { OpenFields } from './open-fields';
import { ParagraphReader } from './paragraph-reader';
import type { Piece } from './piece';
import { readTable } from './read-table';
import type { Shared, Story } from './story';
import { unwrap } from './unwrap';

/** Reads the body of a document, or a note. */
export function readStory(container: Container, part: Part, shared: Shared): Block[] {
  const story: Story = {
    ...shared,
    part,
    fields: new OpenFields(),
    piecesOf: (inner) => [...readPieces(inner, story)],
    warn: (message) => shared.warnings.add(`${part.name}: ${message}`),
  };
  return groupPieces(story.piecesOf(container));
}

function* readPieces(container: Container, story: Story): Generator<Piece> {
  const paragraphs = new ParagraphReader(story);
  const loose: Content[] = [];
  for (const item of unwrap(container)) {
    if (item.kind !== 'p' && item.kind !== 'tbl') {
      loose.push(item);
      continue;
    }
    yield* paragraphs.readLoose(loose.splice(0));
    if (item.kind === 'p') {
      yield* paragraphs.read(item.value);
    } else {
      const { pieces, anchors } = paragraphs.interrupt();
      yield* pieces;
      const block = { ...readTable(item.value, story), anchors: anchors.length > 0 ? anchors : undefined };
      if (block.rows.length > 0) yield { block, indent: item.value.properties?.indent ?? 0 };
    }
  }
  yield* paragraphs.readLoose(loose);
  yield* paragraphs.end();
}
