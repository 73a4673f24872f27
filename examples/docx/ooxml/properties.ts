import { Attr, Child, Val } from './decorators';
import { hex, onOff, twips } from './simple-types';

/** `<w:b/>` turns bold on and `<w:b w:val="0"/>` turns it off. Without the element, the style decides. */
export class Switch {
  @Attr('val', onOff) on = true;
}

/** `w:ins`, `w:del` and their kin, where only their presence counts. */
export class Revision {}

export class Fonts {
  @Attr('ascii') ascii?: string;
  @Attr('hAnsi') highAnsi?: string;
  @Attr('asciiTheme') theme?: string;
}

/** `w:rPr` */
export class RunProperties {
  @Val('rStyle') style?: string;
  @Val('u') underline?: string;
  @Val('highlight') highlight?: string;
  @Val('vertAlign') position?: string;
  @Val('lang') language?: string;
  @Child('rFonts', () => Fonts) fonts?: Fonts;
  @Child('b', () => Switch) bold?: Switch;
  @Child('i', () => Switch) italic?: Switch;
  @Child('strike', () => Switch) strike?: Switch;
  @Child('dstrike', () => Switch) doubleStrike?: Switch;
  @Child('smallCaps', () => Switch) smallCaps?: Switch;
  @Child('caps', () => Switch) allCaps?: Switch;
  @Child('vanish', () => Switch) hidden?: Switch;
}

/** `w:pPr` */
export class ParagraphProperties {
  @Val('pStyle') style?: string;
  @Val('outlineLvl') outlineLevel?: number;
  @Val('numPr/numId') list?: number;
  @Val('numPr/ilvl') listLevel?: number;
  @Val('jc') justification?: string;
  @Attr('ind/left', twips) left?: number;
  @Attr('ind/start', twips) start?: number;
  @Child('keepNext', () => Switch) keepWithNext?: Switch;
  @Child('bidi', () => Switch) rightToLeft?: Switch;
  @Child('rPr/del', () => Revision) endDeleted?: Revision;
  @Child('rPr/moveFrom', () => Revision) endMoved?: Revision;

  get indent(): number | undefined {
    return this.start ?? this.left;
  }
}

/** `w:tblPr` */
export class TableProperties {
  @Val('tblCaption') title?: string;
  @Attr('tblInd/w', twips) indent?: number;
  @Val('tblLook', hex) look?: number;
  @Attr('tblLook/firstRow', onOff) firstRow?: boolean;

  /** Word's "Header Row" box, which Word 2007 stores only as a bit. */
  get hasHeaderRow(): boolean {
    return this.firstRow ?? ((this.look ?? 0) & 0x20) !== 0;
  }
}

/** `w:trPr` */
export class RowProperties {
  @Val('gridBefore') columnsSkipped?: number;
  @Child('tblHeader', () => Switch) header?: Switch;
  @Child('del', () => Revision) deleted?: Revision;
}

export class Merge {
  @Attr('val') role = 'continue';
}

/** `w:tcPr` */
export class CellProperties {
  @Val('gridSpan') columns?: number;
  @Child('vMerge', () => Merge) vertical?: Merge;
  @Child('hMerge', () => Merge) horizontal?: Merge;
}
