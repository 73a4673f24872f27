import type { Note, NoteKind, NoteReference } from '../model/document';
import { Comments, Endnotes, Footnotes, type Note as NoteSource } from '../ooxml/stories';
import type { Part } from '../package/part';
import { formatNumber } from './format-number';

const KINDS = {
  footnote: { root: Footnotes, label: (n: number) => String(n) },
  endnote: { root: Endnotes, label: (n: number) => formatNumber(n, 'lowerRoman') },
  comment: { root: Comments, label: (n: number) => `C${n}` },
};

/** Footnotes, endnotes and comments, numbered in the order in which the text refers to them. */
export class Notes {
  /** Their blocks are still to be read. That may add notes, which a loop over this map then meets too. */
  readonly used = new Map<NoteSource, { note: Note; part: Part }>();
  private readonly kinds = new Map<NoteKind, { part: Part; byId: Map<string, NoteSource>; count: number }>();

  constructor(private readonly main: Part) {}

  refer(kind: NoteKind, id: string): NoteReference | undefined {
    const known = this.kinds.get(kind) ?? this.load(kind);
    const source = known.byId.get(id);
    if (!source) return undefined;
    if (!this.used.has(source)) {
      const label = KINDS[kind].label(++known.count);
      const note = { id: `${kind}-${known.count}`, kind, label, author: source.author, blocks: [] };
      this.used.set(source, { note, part: known.part });
    }
    const { note } = this.used.get(source)!;
    return { type: 'noteReference', note: note.id, label: note.label };
  }

  private load(kind: NoteKind) {
    const [part] = this.main.related(`${kind}s`);
    const byId = new Map(part?.decode(KINDS[kind].root)?.notes.map((note) => [note.id, note]));
    return this.kinds.set(kind, { part, byId, count: 0 }).get(kind)!;
  }
}
