import type { Frame } from '../../decode/frames/frame';
import type { Cursor } from '../../sax/core/sink';
import { trim } from '../../xml/characters';
import { localOf } from '../../xml/names';
import type { XmlAttribute } from '../../xml/nodes';
import { isEncodingNamespace } from '../../xml/soap-encoding';

/** An element whose events are held back, because what it refers to may come after it. */
export interface Held {
  parent: Held | undefined;
  name: string;
  local: string;
  uri: string;
  attributes: readonly XmlAttribute[];
  /** The namespace of each attribute. */
  attributeUris: string[];
  start: Cursor;
  end: Cursor;
  /** Whether it is made up, as one row of an array of several dimensions. */
  isRow?: boolean;
  children: Held[];
  /** Its children and all other events, in order. `size` is the length of an event's text, and `data` is that of a text event, trimmed. */
  content: (Held | { size: number; data: string; play(frame: Frame): void })[];
}

/** The element that has just opened. */
export function hold(
  parent: Held | undefined,
  name: string,
  attributes: readonly XmlAttribute[],
  at: Cursor,
): Held {
  const { scope } = at;
  const start = { ...at };
  return {
    parent,
    name,
    local: scope.local,
    uri: scope.uriAsWritten,
    attributes,
    attributeUris: attributes.map(([key]) => scope.attributeUriAsWritten(key)),
    start,
    end: start,
    children: [],
    content: [],
  };
}

/** Fills a held element. `found` gets it and each element in it. */
export class HoldingFrame implements Frame {
  constructor(
    private readonly element: Held,
    private readonly found: (element: Held) => void,
  ) {
    element.parent!.children.push(element);
    element.parent!.content.push(element);
    found(element);
  }

  open(name: string, attributes: readonly XmlAttribute[], at: Cursor): Frame {
    return new HoldingFrame(hold(this.element, name, attributes, at), this.found);
  }

  text(text: string, at: Cursor): void {
    this.add(text.length, trim(text), at, (frame, copy) => frame.text(text, copy));
  }

  comment(text: string, at: Cursor): void {
    this.add(text.length, '', at, (frame, copy) => frame.comment?.(text, copy));
  }

  processingInstruction(target: string, data: string, at: Cursor): void {
    const size = target.length + data.length;
    this.add(size, '', at, (frame, copy) => frame.processingInstruction?.(target, data, copy));
  }

  close(at: Cursor): void {
    this.element.end = { ...at };
  }

  private add(size: number, data: string, at: Cursor, play: (frame: Frame, at: Cursor) => void): void {
    const copy = { ...at };
    this.element.content.push({ size, data, play: (frame) => play(frame, copy) });
  }
}

/** The text of an element itself, without the whitespace around each run of it. */
export function heldText({ content }: Held): string {
  return content.reduce((text, each) => ('play' in each ? text + each.data : text), '');
}

/** The value of an attribute in one of some namespaces; by default, in that of SOAP encoding. */
export function heldAttribute(
  { attributes, attributeUris }: Held,
  local: string,
  isIn: (uri: string) => boolean = isEncodingNamespace,
): string | undefined {
  const found = attributes.find(([name], index) => isIn(attributeUris[index]) && localOf(name) === local);
  return found && trim(found[1]);
}
