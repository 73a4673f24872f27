import type { XmlElement } from 'saxbind';
import type { Inline, NoteKind } from '../model/document';
import type { Container, Content, Ruby } from '../ooxml/content';
import type { FieldCharacter } from '../ooxml/leaves';
import { equationText } from './equation-text';
import { parseFieldCode, targetOf } from './field-code';
import { append } from './inline-list';
import { hrefOf } from './links';
import { type Frame, frameOf, legacyFrameOf, pictureOf } from './pictures';
import { formatOf, type Inherited, type RunFormat } from './run-format';
import { salvagedText } from './salvaged-text';
import type { Story } from './story';
import { hasFontCode, toUnicode } from './symbols';
import { unwrap } from './unwrap';

const CHARACTERS = { tab: '\t', ptab: '\t', softHyphen: '\u00AD', noBreakHyphen: '\u2011' };
const NOTES = {
  footnoteReference: 'footnote',
  endnoteReference: 'endnote',
  commentReference: 'comment',
} as const;
const LEFT_OUT = {
  chart: 'a chart',
  relIds: 'a SmartArt diagram',
  contentPart: 'an ink drawing',
  altChunk: 'an embedded document',
};

/** What the enclosing elements say about some content. */
interface Scope extends RunFormat {
  href?: string;
  frame?: Frame;
}

/** Reads the content of one paragraph into a list. */
export class InlineReader {
  /** Text boxes, which cannot stand inside a paragraph and so follow it. */
  readonly boxes: Container[] = [];
  /** What the paragraph's SEQ field counts, such as `Table`. */
  sequence?: string;

  constructor(
    private readonly story: Story,
    private readonly paragraph: Inherited,
    private readonly content: Inline[],
  ) {}

  read(container: Container, scope: Scope = { marks: [] }): void {
    for (const item of unwrap(container)) this.readItem(item, scope);
  }

  private readItem({ kind, value }: Content, scope: Scope): void {
    const { story } = this;
    switch (kind) {
      case 'r':
        return this.read(value, { ...scope, ...formatOf(value.properties, this.paragraph, story.styles) });
      case 't':
        // A line end in the XML is a space to Word.
        return this.addText(value.replace(/[\r\n]/g, ' '), scope);
      case 'sym':
        return this.addSymbol(value.code, value.font, scope);
      case 'tab':
      case 'ptab':
      case 'softHyphen':
      case 'noBreakHyphen':
        return this.addText(CHARACTERS[kind], { ...scope, font: undefined });
      case 'br':
        // A page or a column breaks the line too, but no line has begun at the start of a paragraph.
        if (value.type !== 'textWrapping' && this.content.length === 0) return;
        return this.add({ type: 'lineBreak' }, scope);
      case 'cr':
        return this.add({ type: 'lineBreak' }, scope);
      case 'ruby':
        return this.readRuby(value, scope);
      case 'oMath':
        return this.add({ type: 'equation', text: equationText(value.parts) }, scope);
      case 'bookmarkStart':
        // _GoBack is where the cursor was.
        if (value.name && value.name !== '_GoBack') this.content.push({ type: 'anchor', id: value.name });
        return;
      case 'hyperlink':
        return this.read(value, { ...scope, href: hrefOf(value, story) });
      case 'fldSimple':
        return this.read(value, {
          ...scope,
          href: this.applyField(value.code, value.content.length > 0, scope) ?? scope.href,
        });
      case 'fldChar':
        return this.readFieldCharacter(value, scope);
      case 'instrText':
        return story.fields.addCode(value);
      case 'footnoteReference':
      case 'endnoteReference':
      case 'commentReference':
        return this.addNote(NOTES[kind], value.id);
      case 'inline':
      case 'anchor':
        return this.read(value, {
          ...scope,
          frame: frameOf(value),
          href: hrefOf({ relationship: value.link?.id }, story) ?? scope.href,
        });
      case 'shape':
      case 'rect':
      case 'roundrect':
      case 'oval':
      case 'image':
        return this.read(value, {
          ...scope,
          frame: legacyFrameOf(value),
          href: hrefOf({ url: value.href }, story) ?? scope.href,
        });
      case 'wgp':
      case 'wpc':
        // The size of the whole is not that of a picture in it.
        return this.read(value, { ...scope, frame: { alt: scope.frame?.alt } });
      case 'blip':
        return this.addPicture(value.embedded || value.linked, scope);
      case 'imagedata':
        return this.addPicture(value.id || value.linked, {
          ...scope,
          frame: { ...scope.frame, title: value.title || undefined },
        });
      case 'textpath':
        return this.addText(value.text, scope);
      case 'txbxContent':
        return void this.boxes.push(value);
      case 'p':
      case 'tbl':
      case 'tr':
      case 'tc':
        // Out of place, but what it holds is still text.
        return this.read(value, scope);
      case 'chart':
      case 'relIds':
      case 'contentPart':
      case 'altChunk':
        story.warn(`${LEFT_OUT[kind]} is left out.`);
        return this.addText(scope.frame?.alt ? `[${scope.frame.alt}]` : '', scope);
      case '#any':
        return this.salvage(value, scope);
    }
  }

  private readRuby({ base, guide }: Ruby, scope: Scope): void {
    if (base) this.read(base, scope);
    if (!guide) return;
    this.addText('(', scope);
    this.read(guide, scope);
    this.addText(')', scope);
  }

  private readFieldCharacter({ type, checkBox, dropDown }: FieldCharacter, scope: Scope): void {
    const { fields } = this.story;
    if (type === 'begin') fields.begin();
    else fields.endCode((code) => this.applyField(code, type === 'separate', scope));
    if (type === 'end') fields.end();
    // Form fields keep their value here, and have no result.
    if (checkBox) this.addText((checkBox.checked ?? checkBox.default)?.on ? '☒' : '☐', scope);
    if (dropDown) this.addText(dropDown.entries[dropDown.chosen ?? dropDown.default]?.text ?? '', scope);
  }

  /** Acts on a field code, and gives the address that the field's result links to. */
  private applyField(code: string, hasResult: boolean, scope: Scope): string | undefined {
    const field = parseFieldCode(code);
    if (field.name === 'SEQ') this.sequence ??= field.argument;
    if (field.name === 'SYMBOL' && !hasResult)
      this.addSymbol(Number(field.argument), field.switches.get('f'), scope);
    return hrefOf(targetOf(field), this.story);
  }

  private addSymbol(code: number | undefined, font: string | undefined, scope: Scope): void {
    const isCharacter = code !== undefined && Number.isInteger(code) && code >= 0x20 && code <= 0x10ffff;
    this.addText(isCharacter ? String.fromCodePoint(code) : '\uFFFD', { ...scope, font: font ?? scope.font });
  }

  private addText(stored: string, scope: Scope): void {
    const text = toUnicode(stored, scope.font);
    if (hasFontCode(text))
      this.story.warn(`a symbol in ${scope.font ?? 'an unknown font'} has no Unicode form.`);
    if (text)
      this.add({ type: 'text', text, marks: scope.marks.length > 0 ? scope.marks : undefined }, scope);
  }

  private addPicture(id: string | undefined, scope: Scope): void {
    if (!id) return;
    const { inline, href } = pictureOf(id, scope.frame ?? {}, this.story);
    this.add(inline, { ...scope, href: scope.href ?? href });
  }

  private addNote(kind: NoteKind, id: string): void {
    const reference = this.story.notes.refer(kind, id);
    if (reference) this.content.push(reference);
    else this.story.warn(`the ${kind} ${id} is missing.`);
  }

  private add(inline: Inline, scope: Scope): void {
    if (scope.isHidden) return this.story.warn('hidden text is left out.');
    const href = scope.href ?? this.story.fields.href;
    append(this.content, href ? { type: 'link', href, content: [inline] } : inline);
  }

  /** Most elements that are not mapped hold only settings. If one has text, that stays. */
  private salvage(element: XmlElement, scope: Scope): void {
    const text = salvagedText(element);
    if (text) this.story.warn(`<${element.name}> is not known, so only its plain text is kept.`);
    this.addText(text, scope);
  }
}
