import type { XmlNode } from '../../xml/nodes';
import type { Escaper } from './escape';
import type { AttributeName, Output, Tag } from './output';
import { TextWriter } from './text-writer';
import { isCharacterData } from './tree-writer';

type WriterCall = (writer: Output) => void;

/** A list whose items are written only when a stream gets to them. */
export interface Deferred {
  items: Iterable<unknown> | AsyncIterable<unknown>;
  /** Writes the next item, throws its issues, and gives what it has put off in turn. */
  write(item: unknown): Backlog | undefined;
}

/** What is still to be written, in its order. It starts with a list. */
export type Backlog = (Deferred | WriterCall)[];

/** Notes the calls for a writer that stands at a deferred list. */
export class BacklogWriter implements Output {
  readonly backlog: Backlog = [];
  /** Each call is tried now, while the property that it came from is known. */
  private readonly trial: TextWriter;
  /** The elements that were opened after the list and are still open. */
  private readonly opened: { isMixed: boolean }[] = [];
  /** How many of the elements around the list have been closed. */
  private closed = 0;

  constructor(
    private readonly writer: Output,
    escaper: Escaper,
  ) {
    this.trial = new TextWriter(escaper);
  }

  open(tag: Tag, isOptional?: boolean): void {
    const element = { isMixed: false };
    this.note((writer) => {
      writer.open(tag, isOptional);
      if (element.isMixed) writer.keepSpace();
    });
    this.opened.push(element);
  }

  attribute(name: AttributeName, value: string): void {
    this.note((writer) => writer.attribute(name, value));
  }

  close(tag: Tag): void {
    this.note((writer) => writer.close(tag));
    if (!this.opened.pop()) this.closed++;
  }

  leaf(tag: Tag, text: string, isSafe: boolean): void {
    this.note((writer) => writer.leaf(tag, text, isSafe));
  }

  text(text: string): void {
    this.note((writer) => writer.text(text));
  }

  cdata(text: string): void {
    this.note((writer) => writer.cdata(text));
  }

  /** Indentation that has gone out with a list cannot be taken back, so the writer learns of this ahead of it. */
  keepSpace(): void {
    const element = this.opened.at(-1);
    if (element) element.isMixed = true;
    else this.writer.keepSpace(this.closed);
  }

  node(node: XmlNode): void {
    this.note((writer) => writer.node(node));
    if (isCharacterData(node)) this.keepSpace();
  }

  markup(text: string): void {
    this.note((writer) => writer.markup!(text));
  }

  private note(call: WriterCall): void {
    call(this.trial);
    this.backlog.push(call);
  }
}
