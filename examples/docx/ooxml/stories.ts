// The parts that hold text.
import { XmlEmbedsMany, XmlRoot } from 'saxbind';
import { Container } from './content';
import { Attr, Child } from './decorators';

export class DocumentPart {
  @Child('body', () => Container) body?: Container;
}

@XmlRoot('document', { namespace: 'http://schemas.openxmlformats.org/wordprocessingml/2006/main' })
export class TransitionalDocument extends DocumentPart {}

@XmlRoot('document', { namespace: 'http://purl.oclc.org/ooxml/wordprocessingml/main' })
export class StrictDocument extends DocumentPart {}

export class Note extends Container {
  @Attr('id') id = '';
  @Attr('author') author?: string;
}

@XmlRoot('footnotes')
export class Footnotes {
  @XmlEmbedsMany(() => Note, { name: 'footnote' }) notes!: Note[];
}

@XmlRoot('endnotes')
export class Endnotes {
  @XmlEmbedsMany(() => Note, { name: 'endnote' }) notes!: Note[];
}

@XmlRoot('comments')
export class Comments {
  @XmlEmbedsMany(() => Note, { name: 'comment' }) notes!: Note[];
}

@XmlRoot('hdr')
export class PageHeader extends Container {}

@XmlRoot('ftr')
export class PageFooter extends Container {}
