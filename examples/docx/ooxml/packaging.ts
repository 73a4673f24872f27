// The parts that describe the package itself.
import { XmlAttr, XmlEmbedsMany, XmlField, XmlRoot } from 'saxbind';

export class Relationship {
  @XmlAttr('Id') id!: string;
  @XmlAttr('Type') type!: string;
  @XmlAttr('Target') target = '';
  @XmlAttr('TargetMode') mode = 'Internal';

  /** The end of the type, such as `styles`, which transitional and strict documents share. */
  get kind(): string {
    return this.type.slice(this.type.lastIndexOf('/') + 1);
  }
}

@XmlRoot('Relationships')
export class Relationships {
  @XmlEmbedsMany(() => Relationship, { name: 'Relationship' }) all!: Relationship[];
}

export class ContentType {
  @XmlAttr('ContentType') type!: string;
  @XmlAttr('Extension') extension = '';
  @XmlAttr('PartName') part = '';
}

@XmlRoot('Types')
export class ContentTypes {
  @XmlEmbedsMany(() => ContentType, { name: 'Default' }) defaults!: ContentType[];
  @XmlEmbedsMany(() => ContentType, { name: 'Override' }) overrides!: ContentType[];
}

@XmlRoot('coreProperties')
export class CoreProperties {
  @XmlField({ namespace: 'http://purl.org/dc/elements/1.1/', optional: true, trim: true }) title?: string;
}
