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
  attributeUris: readonly string[];
  start: Cursor;
  end: Cursor;
  /** Whether it is made up, as one row of an array of several dimensions. */
  isRow: boolean;
  /** Whether a child says where in an array it stands. */
  hasPositions: boolean;
  /** Whether it has been read once, so that to read it again makes a copy. */
  isRead: boolean;
  /** Its own text, without the whitespace around each run of it. */
  text: string;
  children: readonly Held[];
  /** Its children and all other events, in order. Until there is another event, it is the list of children itself. */
  content: readonly (Held | HeldEvent)[];
}

/** A text, a comment or a processing instruction. `size` is its length. */
interface HeldEvent {
  size: number;
  play(frame: Frame): void;
}

/** A megabyte may hold a quarter of a million elements, which share this in place of their empty lists. */
const NONE: readonly never[] = [];

function added<T>(list: readonly T[], item: T): readonly T[] {
  if (list === NONE) return [item];
  (list as T[]).push(item);
  return list;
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
    attributes: attributes.length > 0 ? attributes : NONE,
    attributeUris: attributes.length > 0 ? attributes.map(([key]) => scope.attributeUriAsWritten(key)) : NONE,
    start,
    end: start,
    isRow: false,
    hasPositions: false,
    isRead: false,
    text: '',
    children: NONE,
    content: NONE,
  };
}

/** Fills a held element. `found` gets it and each element in it. */
export class HoldingFrame implements Frame {
  constructor(
    private readonly element: Held,
    private readonly found: (element: Held) => void,
  ) {
    const parent = element.parent!;
    const isShared = parent.content === parent.children;
    parent.children = added(parent.children, element);
    parent.content = isShared ? parent.children : added(parent.content, element);
    parent.hasPositions ||= heldAttribute(element, 'position') !== undefined;
    found(element);
  }

  open(name: string, attributes: readonly XmlAttribute[], at: Cursor): Frame {
    return new HoldingFrame(hold(this.element, name, attributes, at), this.found);
  }

  text(text: string, at: Cursor): void {
    this.element.text += trim(text);
    this.add(new HeldText(text, { ...at }));
  }

  comment(text: string, at: Cursor): void {
    const copy = { ...at };
    this.add({ size: text.length, play: (frame) => frame.comment?.(text, copy) });
  }

  processingInstruction(target: string, data: string, at: Cursor): void {
    const copy = { ...at };
    const size = target.length + data.length;
    this.add({ size, play: (frame) => frame.processingInstruction?.(target, data, copy) });
  }

  close(at: Cursor): void {
    const { start } = this.element;
    if (at.start !== start.start || at.end !== start.end || at.inEntity) this.element.end = { ...at };
  }

  private add(event: HeldEvent): void {
    const { content, children } = this.element;
    this.element.content = content === children ? [...children, event] : added(content, event);
  }
}

class HeldText implements HeldEvent {
  constructor(
    private readonly text: string,
    private readonly at: Cursor,
  ) {}

  get size(): number {
    return this.text.length;
  }

  play(frame: Frame): void {
    frame.text(this.text, this.at);
  }
}

/** The value of an attribute in one of some namespaces; by default, in that of SOAP encoding. */
export function heldAttribute(
  { attributes, attributeUris }: Held,
  local: string,
  isIn: (uri: string) => boolean = isEncodingNamespace,
): string | undefined {
  for (let index = 0; index < attributes.length; index++) {
    const [name, value] = attributes[index];
    if (name.endsWith(local) && isIn(attributeUris[index]) && localOf(name) === local) return trim(value);
  }
  return undefined;
}
