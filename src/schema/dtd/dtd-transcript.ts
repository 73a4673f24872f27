import { Transcript } from '../document/transcript';

/** A DTD also minds what an XSD does not: a comment in an `EMPTY` element, or a CDATA section between children. */
export class DtdTranscript extends Transcript {
  cdata(text: string): void {
    this.write('<![CDATA[ ]]>');
    this.text(text);
  }

  comment(): void {
    this.write('<!---->');
  }

  processingInstruction(): void {
    this.comment();
  }
}
