import { XmlEmbedsMany, XmlRoot } from 'saxbind';
import { Attr, Child, Val } from './decorators';
import { ParagraphProperties, RunProperties } from './properties';
import { onOff } from './simple-types';

export class Style {
  @Attr('styleId') id = '';
  @Attr('type') type = 'paragraph';
  @Attr('default', onOff) isDefault = false;
  @Val('name') name?: string;
  @Val('basedOn') basedOn?: string;
  @Child('pPr', () => ParagraphProperties) paragraph?: ParagraphProperties;
  @Child('rPr', () => RunProperties) run?: RunProperties;
}

@XmlRoot('styles')
export class StylesPart {
  @Child('docDefaults/rPrDefault/rPr', () => RunProperties) defaultRun?: RunProperties;
  @XmlEmbedsMany(() => Style, { name: 'style' }) styles!: Style[];
}
