/** A Word document as plain data. */
export interface Document {
  /** The text of the first Title paragraph, or else the title in the file's properties. */
  title?: string;
  language?: string;
  blocks: Block[];
  notes: Note[];
  /** What stands at the top and the bottom of the printed pages, each variant once. */
  pageHeaders: Block[];
  pageFooters: Block[];
  assets: Asset[];
  /** What was left out or only partly read. */
  warnings: string[];
}

export type Block =
  Heading | Paragraph | Preformatted | Quote | List | DefinitionList | Table | Figure | TextBox;

export interface Layout {
  align?: 'center' | 'end';
  rightToLeft?: true;
}

export interface Heading extends Layout {
  type: 'heading';
  /** From 1 to 9. */
  level: number;
  /** Set on the document's title, whose level is 1. */
  title?: true;
  /** Its automatic number, such as `2.1`. */
  number?: string;
  content: Inline[];
}

export interface Paragraph extends Layout {
  type: 'paragraph';
  /** The name of its style, unless that is the default. */
  style?: string;
  content: Inline[];
}

export interface Preformatted {
  type: 'preformatted';
  content: Inline[];
}

export interface Quote {
  type: 'quote';
  blocks: Block[];
}

export interface List {
  type: 'list';
  ordered: boolean;
  /** Word's name for the kind of marker: `bullet`, `decimal`, `lowerRoman` and so on. */
  format: string;
  /** The number of the first item of an ordered list. */
  start?: number;
  items: ListItem[];
}

export interface ListItem {
  /** What Word shows before the item, such as `•` or `1.2.`. */
  marker: string;
  blocks: Block[];
}

export interface DefinitionList {
  type: 'definitionList';
  items: { term: Inline[]; details: Block[] }[];
}

export interface Table {
  type: 'table';
  /** The bookmarks just before it. */
  anchors?: Anchor[];
  caption?: Inline[];
  rows: Row[];
}

export interface Row {
  header: boolean;
  /** The cells that begin in this row. */
  cells: Cell[];
}

export interface Cell {
  colSpan: number;
  rowSpan: number;
  blocks: Block[];
}

/** Pictures with their caption. */
export interface Figure {
  type: 'figure';
  blocks: Block[];
  caption: Inline[];
}

export interface TextBox {
  type: 'textBox';
  blocks: Block[];
}

export type Inline = Text | Link | Image | LineBreak | Anchor | NoteReference | Equation;

export type Mark =
  | 'bold'
  | 'italic'
  | 'underline'
  | 'strike'
  | 'smallCaps'
  | 'allCaps'
  | 'highlight'
  | 'superscript'
  | 'subscript'
  | 'code';

export interface Text {
  type: 'text';
  text: string;
  marks?: Mark[];
}

export interface Link {
  type: 'link';
  href: string;
  content: Inline[];
}

export interface Image {
  type: 'image';
  /** The name of an asset. */
  asset: string;
  alt?: string;
  title?: string;
  /** In CSS pixels. */
  width?: number;
  height?: number;
}

export interface LineBreak {
  type: 'lineBreak';
}

/** A bookmark, which links reach as `#id`. */
export interface Anchor {
  type: 'anchor';
  id: string;
}

export interface NoteReference {
  type: 'noteReference';
  /** The id of a note. */
  note: string;
  label: string;
}

export interface Equation {
  type: 'equation';
  /** On one line, such as `(a+b)/2`. */
  text: string;
}

export type NoteKind = 'footnote' | 'endnote' | 'comment';

export interface Note {
  id: string;
  kind: NoteKind;
  label: string;
  author?: string;
  blocks: Block[];
}

export interface Asset {
  /** Unique in the document, and safe as a file name. */
  name: string;
  contentType: string;
  /** A `data:` URL, or the address of the file that it was written to. */
  url: string;
}
