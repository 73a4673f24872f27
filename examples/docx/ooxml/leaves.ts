// The content that holds no further content.
import { XmlAny, XmlAttr, type XmlElement, XmlEmbedsMany } from 'saxbind';
import { Attr, Child, Val } from './decorators';
import { Switch } from './properties';
import { hex } from './simple-types';

/** An element that is only there, or whose content is not wanted. */
export class Empty {}

/** An element that points at a note, a relationship or a part. */
export class Reference {
  @Attr('id') id = '';
}

export class Bookmark {
  @Attr('name') name?: string;
}

export class Break {
  @Attr('type') type = 'textWrapping';
}

export class SymbolCharacter {
  @Attr('font') font?: string;
  @Attr('char', hex) code?: number;
}

export class CheckBox {
  @Child('default', () => Switch) default?: Switch;
  @Child('checked', () => Switch) checked?: Switch;
}

export class ListEntry {
  @Attr('val') text = '';
}

export class DropDown {
  @Val('default') default = 0;
  @Val('result') chosen?: number;
  @XmlEmbedsMany(() => ListEntry, { name: 'listEntry' }) entries!: ListEntry[];
}

/** One of the three marks of a complex field: `begin`, its code, `separate`, its result, `end`. */
export class FieldCharacter {
  @XmlAttr('fldCharType', { namespace: '*', enum: ['begin', 'separate', 'end'] })
  type!: 'begin' | 'separate' | 'end';

  @Child('ffData/checkBox', () => CheckBox) checkBox?: CheckBox;
  @Child('ffData/ddList', () => DropDown) dropDown?: DropDown;
}

/** `a:blip` */
export class Bitmap {
  @Attr('embed') embedded?: string;
  @Attr('link') linked?: string;
}

/** `v:imagedata` */
export class LegacyBitmap extends Reference {
  @Attr('href') linked?: string;
  @Attr('title') title?: string;
}

/** `v:textpath` */
export class WordArt {
  @Attr('string') text = '';
}

/** Office Math is a vocabulary of its own, so it is kept as a tree. */
export class Equation {
  @XmlAny() parts!: XmlElement[];
}
