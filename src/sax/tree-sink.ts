import type { Sink } from './core/sink';
import { appendNode, type XmlAttribute, type XmlElement } from '../xml/nodes';

/** Builds the element whose events it is given. */
export class TreeSink implements Sink {
  root: XmlElement | undefined;
  private readonly open: XmlElement[] = [];

  constructor(private readonly keeps: { comments?: boolean; cdata?: boolean }) {}

  get depth(): number {
    return this.open.length;
  }

  startElement(name: string, attributes: readonly XmlAttribute[]): void {
    const element: XmlElement = { kind: 'element', name, attributes: attributes.slice(), children: [] };
    this.open.at(-1)?.children.push(element);
    this.root ??= element;
    this.open.push(element);
  }

  endElement(): void {
    this.open.pop();
  }

  text(text: string): void {
    if (text !== '') appendNode(this.open.at(-1)!.children, text);
  }

  cdata(text: string): void {
    if (this.keeps.cdata) this.open.at(-1)!.children.push({ kind: 'cdata', text });
    else this.text(text);
  }

  comment(text: string): void {
    if (this.keeps.comments) this.open.at(-1)?.children.push({ kind: 'comment', text });
  }

  processingInstruction(target: string, data: string): void {
    this.open.at(-1)?.children.push({ kind: 'processingInstruction', target, data });
  }
}
