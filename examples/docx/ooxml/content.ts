// The classes in this file contain each other: a paragraph holds a run, which holds a drawing, which holds a text
// box, which holds paragraphs. Content controls, revisions and alternate content may stand at any of those levels.
// So one choice describes them all, and every container takes it.
import { type ChoiceOf, XmlAttr, XmlChoice, XmlEmbedsMany, XmlEmbedsOne, xs } from 'saxbind';
import { Attr, Child } from './decorators';
import {
  Bitmap,
  Bookmark,
  Break,
  Empty,
  Equation,
  FieldCharacter,
  LegacyBitmap,
  Reference,
  SymbolCharacter,
  WordArt,
} from './leaves';
import {
  CellProperties,
  ParagraphProperties,
  RowProperties,
  RunProperties,
  TableProperties,
} from './properties';
import { prefixedNamespace } from './simple-types';

const group = { embed: () => Container };
const shape = { embed: () => LegacyShape };
const empty = { embed: () => Empty };
const reference = { embed: () => Reference };

const groups = <Name extends string>(...names: Name[]) =>
  Object.fromEntries(names.map((name) => [name, group])) as Record<Name, typeof group>;

const content = {
  p: { embed: () => Paragraph },
  tbl: { embed: () => Table },
  tr: { embed: () => Row },
  tc: { embed: () => Cell },
  altChunk: empty,

  // In a paragraph
  r: { embed: () => Run },
  hyperlink: { embed: () => Hyperlink },
  fldSimple: { embed: () => SimpleField },
  bookmarkStart: { embed: () => Bookmark },
  oMath: { embed: () => Equation },

  // In a run
  t: String,
  instrText: String,
  fldChar: { embed: () => FieldCharacter },
  sym: { embed: () => SymbolCharacter },
  br: { embed: () => Break },
  cr: empty,
  tab: empty,
  ptab: empty,
  softHyphen: empty,
  noBreakHyphen: empty,
  ruby: { embed: () => Ruby },
  footnoteReference: reference,
  endnoteReference: reference,
  commentReference: reference,

  // DrawingML
  inline: { embed: () => Drawing },
  anchor: { embed: () => Drawing },
  wgp: { embed: () => ShapeGroup },
  wpc: { embed: () => ShapeGroup },
  blip: { embed: () => Bitmap },
  chart: empty,
  relIds: empty,
  contentPart: empty,

  // VML
  shape,
  rect: shape,
  roundrect: shape,
  oval: shape,
  image: shape,
  imagedata: { embed: () => LegacyBitmap },
  textpath: { embed: () => WordArt },
  txbxContent: { embed: () => TextBox },

  // Elements that only enclose content
  ...groups('sdt', 'sdtContent', 'smartTag', 'customXml', 'ins', 'moveTo', 'dir', 'bdo', 'oMathPara'),
  ...groups('drawing', 'graphic', 'graphicData', 'graphicFrame', 'lockedCanvas', 'pic', 'blipFill'),
  ...groups('wsp', 'grpSp', 'txbx', 'pict', 'object', 'group', 'textbox'),

  // Anywhere
  AlternateContent: { embed: () => AlternateContent },
  del: empty,
  moveFrom: empty,
  sdtPr: empty,
  '#any': true,
} as const;

export type Content = ChoiceOf<typeof content>;

export class Container {
  @XmlChoice(content, { many: true, namespace: '*' }) content!: Content[];
}

export class Paragraph extends Container {
  @Child('pPr', () => ParagraphProperties) properties?: ParagraphProperties;
}

export class Run extends Container {
  @Child('rPr', () => RunProperties) properties?: RunProperties;
}

export class Table extends Container {
  @Child('tblPr', () => TableProperties) properties?: TableProperties;
}

export class Row extends Container {
  @Child('trPr', () => RowProperties) properties?: RowProperties;
}

export class Cell extends Container {
  @Child('tcPr', () => CellProperties) properties?: CellProperties;
}

export class Hyperlink extends Container {
  @Attr('id') relationship?: string;
  @Attr('anchor') anchor?: string;
}

export class SimpleField extends Container {
  @Attr('instr') code = '';
}

/** Text with a guide to its pronunciation. */
export class Ruby {
  @Child('rubyBase', () => Container) base?: Container;
  @Child('rt', () => Container) guide?: Container;
}

/** `wp:inline` or `wp:anchor`. Its size is in EMU, of which a pixel has 9,525. */
export class Drawing extends Container {
  @Attr('extent/cx') width?: number;
  @Attr('extent/cy') height?: number;
  @Attr('docPr/descr') description?: string;
  @Attr('docPr/title') title?: string;

  @XmlEmbedsOne(() => Reference, { name: 'hlinkClick', namespace: '*', wrapper: 'docPr', optional: true })
  link?: Reference;
}

export class ShapeGroup extends Container {}

/** A shape in VML, the drawing language before Word 2007. */
export class LegacyShape extends Container {
  @Attr('alt') description?: string;
  @Attr('style') css = '';
  @Attr('href') href?: string;
}

export class TextBox extends Container {}

export class Alternative extends Container {
  @XmlAttr('Requires', { type: xs.list(prefixedNamespace) }) requires: string[] = [];
}

/** The same content in several vocabularies, of which a reader takes one. */
export class AlternateContent {
  @XmlEmbedsMany(() => Alternative, { name: 'Choice' }) choices!: Alternative[];
  @Child('Fallback', () => Container) fallback?: Container;
}
