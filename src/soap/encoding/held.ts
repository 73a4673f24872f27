import type { Frame } from '../../decode/frames/frame';
import type { Cursor } from '../../sax/core/sink';
import { trim } from '../../xml/characters';
import { localOf } from '../../xml/names';
import type { XmlAttribute } from '../../xml/nodes';
import { isEncodingNamespace } from '../../xml/soap-encoding';
import { Places } from './places';

/** The attributes of an element, and the namespace of each. */
export interface Attributes {
  attributes: readonly XmlAttribute[];
  attributeUris: readonly string[];
}

/** A megabyte may hold a quarter of a million elements, which share this in place of their empty lists. */
const NONE: readonly never[] = [];

/** An element whose events are held back, because what it refers to may come after it. */
export class Held implements Attributes {
  /** Whether it is made up, as one row of an array of several dimensions. */
  isRow = false;
  /** Whether a child says where in an array it stands. */
  hasPositions = false;
  /** Whether it has been read once, so that to read it again makes a copy. */
  isRead = false;
  /** Its own text, without the whitespace around each run of it. */
  text = '';
  children: readonly Held[] = NONE;
  /** Its children and all other events, in order. Until there is another event, it is the list of children itself. */
  content: readonly (Held | HeldEvent)[] = NONE;
  endKey: number;

  constructor(
    readonly parent: Held | undefined,
    readonly name: string,
    readonly local: string,
    readonly uri: string,
    readonly attributes: readonly XmlAttribute[],
    readonly attributeUris: readonly string[],
    readonly places: Places,
    readonly startKey: number,
  ) {
    this.endKey = startKey;
  }

  get start(): Cursor {
    return this.places.cursorAt(this.startKey);
  }

  get end(): Cursor {
    return this.places.cursorAt(this.endKey);
  }

  /** The same element with only some of its children. */
  with(children: readonly Held[]): Held {
    const { parent, name, local, uri, attributes, attributeUris, places, startKey, endKey } = this;
    const copy = new Held(parent, name, local, uri, attributes, attributeUris, places, startKey);
    return Object.assign(copy, { children, content: children, endKey });
  }

  /** A row that is made of some of its items. */
  row(children: readonly Held[]): Held {
    const row = new Held(this, 'item', 'item', '', NONE, NONE, this.places, children[0].startKey);
    return Object.assign(row, { isRow: true, children, content: children, endKey: children.at(-1)!.endKey });
  }
}

/** A text, a comment, or a processing instruction, which has a target. */
export interface HeldEvent {
  kind: 'text' | 'comment' | 'instruction';
  target: string;
  text: string;
  key: number;
}

export function playEvent(frame: Frame, { kind, target, text, key }: HeldEvent, { places }: Held): void {
  if (kind === 'text') frame.text(text, places.cursorAt(key));
  else if (kind === 'comment') frame.comment?.(text, places.cursorAt(key));
  else frame.processingInstruction?.(target, text, places.cursorAt(key));
}

export function urisOf(attributes: readonly XmlAttribute[], { scope }: Cursor): readonly string[] {
  return attributes.length > 0 ? attributes.map(([key]) => scope.attributeUriAsWritten(key)) : NONE;
}

/** The element that has just opened. */
export function hold(
  parent: Held | undefined,
  name: string,
  attributes: readonly XmlAttribute[],
  at: Cursor,
): Held {
  const { local, uriAsWritten } = at.scope;
  const places = parent?.places ?? new Places(at);
  const own = attributes.length > 0 ? attributes : NONE;
  return new Held(parent, name, local, uriAsWritten, own, urisOf(attributes, at), places, places.add(at));
}

function added<T>(list: readonly T[], item: T): readonly T[] {
  if (list === NONE) return [item];
  (list as T[]).push(item);
  return list;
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
    this.add('text', '', text, at);
  }

  comment(text: string, at: Cursor): void {
    this.add('comment', '', text, at);
  }

  processingInstruction(target: string, data: string, at: Cursor): void {
    this.add('instruction', target, data, at);
  }

  close(at: Cursor): void {
    this.element.endKey = this.element.places.add(at);
  }

  private add(kind: HeldEvent['kind'], target: string, text: string, at: Cursor): void {
    const { content, children, places } = this.element;
    const event = { kind, target, text, key: places.add(at) };
    this.element.content = content === children ? content.concat(event) : added(content, event);
  }
}

/** The value of an attribute in one of some namespaces; by default, in that of SOAP encoding. */
export function heldAttribute(
  { attributes, attributeUris }: Attributes,
  local: string,
  isIn: (uri: string) => boolean = isEncodingNamespace,
): string | undefined {
  for (let index = 0; index < attributes.length; index++) {
    const [name, value] = attributes[index];
    if (name.endsWith(local) && isIn(attributeUris[index]) && localOf(name) === local) return trim(value);
  }
  return undefined;
}
