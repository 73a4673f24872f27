import type { ReadOptions, XmlInput } from '../../input/read-options';
import { Reader } from '../../sax/core/reader';
import type { Cursor, Sink } from '../../sax/core/sink';
import { copyString } from '../../xml/copy-string';
import { localOf } from '../../xml/names';
import type { XmlAttribute } from '../../xml/nodes';
import { Outline } from './outline';

const BATCH_LENGTH = 8192;
const SPECIAL = /[&<>"\t\n\r]/g;

/** Leaves no line break in the text, because the lines of a transcript stand for its elements. */
export function escapeText(text: string): string {
  return text.replace(SPECIAL, (character) => `&#${character.charCodeAt(0)};`);
}

function writeAttributes(attributes: readonly XmlAttribute[]): string {
  let written = '';
  for (const [name, value] of attributes) written += ` ${name}="${escapeText(value)}"`;
  return written;
}

/**
 * A document as the event core has read it, written out again for libxml2. So the encodings, limits, entities and
 * leniencies are those of every other reader, and what is checked is what is mapped.
 */
export class Transcript implements Sink {
  readonly outline = new Outline();
  rootName = '';
  private written = '';
  private recent = '';
  /** For each element, an offset inside its start tag where a line may break. */
  private readonly breaks: number[] = [];

  read(input: XmlInput, options: ReadOptions, namespaces: boolean): this {
    new Reader(this, { read: options, namespaces, streamed: false }).write(input, true);
    return this;
  }

  /** The root element, on one line but for a break in each given element: the first of them is on line 2. */
  render(elements: Iterable<number> = this.breaks.keys()): string {
    const text = this.written + this.recent;
    const lines: string[] = [];
    let start = 0;
    for (const element of elements) lines.push(text.slice(start, (start = this.breaks[element])));
    lines.push(text.slice(start));
    return lines.join('\n');
  }

  startElement(name: string, attributes: readonly XmlAttribute[], at: Cursor): void {
    this.rootName ||= name;
    this.outline.open(localOf(name), at);
    this.breaks.push(this.written.length + this.recent.length + 1 + name.length);
    this.write(`<${name}${this.typedAttributes?.(attributes.length, at) ?? writeAttributes(attributes)}>`);
  }

  endElement(name: string): void {
    this.outline.close();
    this.write(`</${name}>`);
  }

  text(text: string): void {
    this.write(escapeText(text));
  }

  protected write(text: string): void {
    this.recent += text;
    if (this.recent.length < BATCH_LENGTH) return;
    // Millions of joined pieces would keep the garbage collector busy.
    this.written += copyString(this.recent);
    this.recent = '';
  }

  /** A start tag's attributes as they are to be written, if not from their values. */
  protected typedAttributes?(count: number, at: Cursor): string | undefined;
}
