import type { XmlDoctype } from '../../dtd/dtd';
import type { Fault } from '../../errors/fault';
import type { Allowance } from '../../input/allowance';
import type { Limits } from '../../input/limits';
import type { XmlAttribute } from '../../xml/nodes';
import type { NamespaceScope } from './namespace-scope';
import type { Repair } from './repair';

/** What an XML declaration says. */
export interface XmlDeclaration {
  version: string | undefined;
  encoding: string | undefined;
  standalone: boolean | undefined;
}

/** Where the current event is. One object serves all events, so that they cost no allocation. */
export interface Cursor {
  line: number;
  column: number;
  /** The offset of the event's first character, or -1 if that came from an entity. */
  start: number;
  /** The offset after the event; inside an entity, after the reference. */
  end: number;
  inEntity: boolean;
  /** Has the current element's `uri` and `local` name, if namespaces are on. */
  readonly scope: NamespaceScope;
  readonly limits: Limits;
  /** A sink charges it for whatever it makes that the document does not spell out. */
  readonly allowance: Allowance;
  /**
   * A sink may set this while it reads only the children of the open element. It then need not be given the whitespace
   * between them, and may be offered a child as a `leaf`.
   */
  childrenOnly: boolean;
  /** A sink may set an offset that the reading must not pass, and lift it again. */
  bound: { end: number; fault(): Fault } | undefined;
}

/** Takes the events of the core. Every reader is one of these. */
export interface Sink {
  startElement(name: string, attributes: readonly XmlAttribute[], at: Cursor): void;
  endElement(name: string, at: Cursor): void;
  text(text: string, at: Cursor): void;
  /**
   * A whole element that holds only text, declares no namespace and has no prefixed attribute. The cursor spans it. If
   * the sink does not take it, it comes again as three events.
   */
  leaf?(name: string, attributes: readonly XmlAttribute[], text: string, at: Cursor): boolean;
  /** Without it, CDATA goes to `text`. */
  cdata?(text: string, at: Cursor): void;
  comment?(text: string, at: Cursor): void;
  processingInstruction?(target: string, data: string, at: Cursor): void;
  startDocument?(declaration: XmlDeclaration | undefined, at: Cursor): void;
  doctype?(doctype: XmlDoctype, at: Cursor): void;
  endDocument?(at: Cursor): void;
  /** Each piece of the document's text, before its events. */
  input?(text: string, afterByteOrderMark: boolean): void;
  /** Each stretch of that text that `repair` has read as something else, before the event that it is part of. */
  repaired?(repair: Repair): void;
}

/** A sink throws this to end the reading after the current event. */
export const STOP_READING = Symbol('saxbind.stopReading');
