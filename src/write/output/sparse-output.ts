import type { XmlNode } from '../../xml/nodes';
import type { AttributeName, Output, Tag } from './output';

/** For `omitEmpty`: holds back the start tag of an optional element until something is written into it. */
export class SparseOutput implements Output {
  readonly markup: Output['markup'];
  private readonly held: { tag: Tag; keepsSpace: boolean }[] = [];

  constructor(private readonly out: Output) {
    this.markup = out.markup && ((text) => this.filled().markup!(text));
  }

  open(tag: Tag, isOptional = false): void {
    if (isOptional) this.held.push({ tag, keepsSpace: false });
    else this.filled().open(tag);
  }

  attribute(name: AttributeName, value: string): void {
    this.filled().attribute(name, value);
  }

  close(tag: Tag): void {
    if (!this.held.pop()) this.out.close(tag);
  }

  leaf(tag: Tag, text: string, isSafe: boolean): void {
    this.filled().leaf(tag, text, isSafe);
  }

  text(text: string): void {
    if (text === '') this.keepSpace();
    else this.filled().text(text);
  }

  cdata(text: string): void {
    if (text !== '' || this.held.length === 0) this.filled().cdata(text);
  }

  keepSpace(levelsUp = 0): void {
    const element = this.held.at(-1 - levelsUp);
    if (element) element.keepsSpace = true;
    else this.out.keepSpace(levelsUp - this.held.length);
  }

  node(node: XmlNode): void {
    if (node === '') this.keepSpace();
    else this.filled().node(node);
  }

  private filled(): Output {
    for (const { tag, keepsSpace } of this.held.splice(0)) {
      this.out.open(tag);
      if (keepsSpace) this.out.keepSpace();
    }
    return this.out;
  }
}

export function sparseIf(omitsEmpty: boolean | undefined, out: Output): Output {
  return omitsEmpty ? new SparseOutput(out) : out;
}
