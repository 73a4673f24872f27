import { XmlEmbedsMany, XmlRoot } from 'saxbind';
import { Attr, Child, Val } from './decorators';
import { ParagraphProperties, RunProperties, Switch } from './properties';

export class Level {
  @Attr('ilvl') depth = 0;
  @Val('start') start = 0;
  @Val('numFmt') format = 'decimal';
  /** The marker, in which `%1` is the number of the first level. */
  @Val('lvlText') pattern?: string;
  @Val('lvlRestart') restartsAfter?: number;
  @Val('pStyle') style?: string;
  @Child('isLgl', () => Switch) allDecimal?: Switch;
  @Child('pPr', () => ParagraphProperties) paragraph?: ParagraphProperties;
  @Child('rPr', () => RunProperties) run?: RunProperties;
}

export class ListTemplate {
  @Attr('abstractNumId') id?: number;
  @Val('numStyleLink') definedByStyle?: string;
  @XmlEmbedsMany(() => Level, { name: 'lvl' }) levels!: Level[];
}

export class LevelOverride {
  @Attr('ilvl') depth = 0;
  @Val('startOverride') start?: number;
  @Child('lvl', () => Level) level?: Level;
}

export class ListInstance {
  @Attr('numId') id?: number;
  @Val('abstractNumId') template?: number;
  @XmlEmbedsMany(() => LevelOverride, { name: 'lvlOverride' }) overrides!: LevelOverride[];
}

@XmlRoot('numbering')
export class NumberingPart {
  @XmlEmbedsMany(() => ListTemplate, { name: 'abstractNum' }) templates!: ListTemplate[];
  @XmlEmbedsMany(() => ListInstance, { name: 'num' }) lists!: ListInstance[];
}
