import type { Block, Document, Heading } from '../model/document';
import { DocxError } from '../model/docx-error';
import { plainText } from '../model/plain-text';
import { NumberingPart } from '../ooxml/numbering';
import { ContentTypes, CoreProperties } from '../ooxml/packaging';
import { PageFooter, PageHeader, StrictDocument, TransitionalDocument } from '../ooxml/stories';
import { StylesPart } from '../ooxml/styles';
import { Archive } from '../package/archive';
import { Part } from '../package/part';
import { asDataUrl, Assets, type AssetStore } from './assets';
import { Notes } from './notes';
import { Numbering } from './numbering';
import { readStory } from './read-story';
import type { Shared } from './story';
import { StyleSheet } from './style-sheet';

export const DEFAULT_MAX_SIZE = 100e6;

export interface ReadOptions {
  /** The most bytes that the file may unpack to. */
  maxSize?: number;
  /** Where images go. Default: into `data:` URLs. */
  store?: AssetStore;
}

/** Reads a .docx file. One that cannot be read is a `DocxError`. */
export function readDocx(
  bytes: Uint8Array,
  { maxSize = DEFAULT_MAX_SIZE, store = asDataUrl }: ReadOptions = {},
): Document {
  const root = new Part(new Archive(bytes, maxSize));
  const main = root.related('officeDocument')[0] ?? root.at('word/document.xml');
  const source = main.decode(TransitionalDocument, StrictDocument);
  if (!source) throw new DocxError(`Not a Word document: the zip archive has no ${main.name}.`);
  if (!source.body) throw new DocxError(`Not a readable Word document: ${main.name} has no body.`);

  const warnings = new Set<string>();
  const load = <T extends object>(kind: string, type: new () => T): T | undefined => {
    const [part] = main.related(kind);
    const found = part?.decode(type);
    if (part && !found) warnings.add(`${main.name}: its ${kind} part, ${part.name}, is missing.`);
    return found;
  };
  const styles = new StyleSheet(load('styles', StylesPart));
  const shared: Shared = {
    styles,
    numbering: new Numbering(load('numbering', NumberingPart), styles),
    assets: new Assets(root.at('[Content_Types].xml').decode(ContentTypes), store),
    notes: new Notes(main),
    warnings,
  };

  const blocks = readStory(source.body, main, shared);
  const margins = (kind: string): Block[] => {
    const parts = new Map(main.related(kind).map((part) => [part.bytes(), part]));
    return [...parts.values()].flatMap((part) => {
      const content = part.decode(PageHeader, PageFooter);
      return content ? readStory(content, part, shared) : [];
    });
  };
  const pageHeaders = margins('header');
  const pageFooters = margins('footer');
  for (const [content, { note, part }] of shared.notes.used) note.blocks = readStory(content, part, shared);

  const title = blocks.find((block): block is Heading => block.type === 'heading' && block.title === true);
  return {
    title: title
      ? plainText(title.content)
      : root.related('core-properties')[0]?.decode(CoreProperties)?.title || undefined,
    language: styles.part?.defaultRun?.language,
    blocks,
    notes: [...shared.notes.used.values()].map(({ note }) => note),
    pageHeaders,
    pageFooters,
    assets: shared.assets.all,
    warnings: [...warnings],
  };
}
