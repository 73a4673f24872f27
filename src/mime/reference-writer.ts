/** For each kind of place, what ends it. Text ends at markup, and a DOCTYPE's tag at its internal subset. */
const ENDS = {
  text: /<!\[CDATA\[|<!--|<\?|</g,
  '<': /["'>[]/g,
  '"': /"/g,
  "'": /'/g,
  '<![CDATA[': /\]\]>/g,
  '<!--': /-->/g,
  '<?': /\?>/g,
};
type Place = keyof typeof ENDS;

const LONGEST_END = '<![CDATA['.length;

/** Puts references in place of the characters that a charset lacks, in XML text that comes in chunks. */
export class ReferenceWriter {
  private place: Place = 'text';
  private held = '';

  constructor(
    private readonly charset: string,
    private readonly has: (character: string) => boolean,
  ) {}

  write(chunk: string, last: boolean): string {
    const text = this.held + chunk;
    // What follows may be the first part of a delimiter.
    let safe = last ? text.length : Math.max(text.length - LONGEST_END, 0);
    if (text.codePointAt(safe - 1)! > 0xffff) safe--;
    let written = '';
    let from = 0;
    while (from < safe) {
      const end = ENDS[this.place];
      end.lastIndex = from;
      const found = end.exec(text);
      const isReached = found !== null && found.index < safe;
      const to = isReached ? end.lastIndex : safe;
      written += text.slice(from, to).replace(/[^\0-\x7F]/gu, (character) => this.spell(character));
      from = to;
      if (isReached) this.place = this.after(found[0]);
    }
    this.held = text.slice(from);
    return written;
  }

  private after(delimiter: string): Place {
    if (this.place === '"' || this.place === "'") return '<';
    return delimiter in ENDS ? (delimiter as Place) : 'text';
  }

  private spell(character: string): string {
    if (this.has(character)) return character;
    const reference = `&#${character.codePointAt(0)};`;
    if (this.place === '<![CDATA[') return `]]>${reference}<![CDATA[`;
    if (!this.place.startsWith('<')) return reference;
    throw new TypeError(
      `"${character}" cannot be written in ${this.charset}, and a name, comment or instruction cannot hold a reference to it. Use the charset utf-8.`,
    );
  }
}
