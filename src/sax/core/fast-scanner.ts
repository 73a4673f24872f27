import { State } from './saxes';
import { Scanner } from './scanner';

const LESS_THAN = 0x3c;

function asciiTable(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => Number(pattern.test(String.fromCharCode(code))));
}

const NAME_CHARACTER = asciiTable(/[\w.:-]/);
/** Characters that mean nothing in text. `]` and `>` are left out, because `]]>` is forbidden. */
const PLAIN_TEXT = asciiTable(/[^\0-\x08\x0A-\x1F&<>\]]/);

/**
 * Takes the usual names and texts in tight loops, where saxes makes several calls for each character. Anything
 * else, and every fault, is left to saxes.
 */
export abstract class FastScanner extends Scanner {
  protected override captureNameChars(): number {
    const { chunk, i: start } = this;
    for (let i = start; i < chunk.length; i++) {
      const code = chunk.charCodeAt(i);
      if (code < 0x20 || code > 0x7e) break;
      if (NAME_CHARACTER[code] === 1) continue;
      this.name += chunk.slice(start, i);
      this.consume(i, this.column + i - start);
      return code;
    }
    return super.captureNameChars();
  }

  protected override handleTextInRoot(): void {
    if (this.forbiddenState !== 0) return super.handleTextInRoot();
    const { chunk, i: start } = this;
    let { line, column } = this;
    for (let i = start; i < chunk.length; i++) {
      const code = chunk.charCodeAt(i);
      if (code < 0x80 ? PLAIN_TEXT[code] === 1 : code < 0xd800) {
        column++;
      } else if (code === 0x0a) {
        line++;
        column = 0;
      } else if (code === LESS_THAN || code === 0x26) {
        this.line = line;
        this.consume(i, column);
        return this.endText(code, i === start ? this.text : this.text + chunk.slice(start, i));
      } else {
        break;
      }
    }
    super.handleTextInRoot();
  }

  /** If the text here is an end tag's name and its `>`, takes both. */
  protected takeEndTag(name: string): boolean {
    const { chunk, i: start } = this;
    const end = start + name.length;
    if (end >= chunk.length || chunk.charCodeAt(end) !== 0x3e) return false;
    for (let i = 0; i < name.length; i++) {
      const code = name.charCodeAt(i);
      if (code > 0x7e || code !== chunk.charCodeAt(start + i)) return false;
    }
    this.consume(end, this.column + name.length);
    return true;
  }

  private endText(code: number, text: string): void {
    if (code === LESS_THAN) {
      this.state = State.afterLessThan;
      this.text = '';
      if (text !== '') this.textHandler!(text);
    } else {
      this.state = State.reference;
      this.entityReturnState = State.text;
      this.text = text;
    }
  }

  /** Reads up to and including the character at an index, given the column of the one before it. */
  private consume(index: number, columnBefore: number): void {
    this.prevI = index;
    this.i = index + 1;
    this.column = columnBefore + 1;
  }
}
