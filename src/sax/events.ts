import type { XmlDoctype } from '../dtd/dtd';
import type { ReadOptions } from '../input/read-options';
import type { XmlAttribute } from '../xml/nodes';
import type { XmlDeclaration } from './core/sink';

interface Located<Type extends string> {
  type: Type;
  /** Where the event's text starts, from 1. */
  line: number;
  column: number;
}

interface Named {
  /** As written, with its prefix. */
  name: string;
  /** With `namespaces: true`, the namespace, or `''` for none. */
  uri?: string;
  /** With `namespaces: true`, the name without its prefix. */
  local?: string;
}

interface StartElement extends Named {
  attributes: XmlAttribute[];
  /** With `namespaces: true`, the namespace of each prefixed attribute by its name, if there are any. */
  attributeUris?: Record<string, string>;
}

/** Something that the parser has read. `type` tells which. */
export type SaxEvent =
  | (Located<'startDocument'> & XmlDeclaration)
  | (Located<'doctype'> & XmlDoctype)
  | (Located<'startElement'> & StartElement)
  | (Located<'characters'> & { text: string })
  | (Located<'cdata'> & { text: string })
  | (Located<'comment'> & { text: string })
  | (Located<'processingInstruction'> & { target: string; data: string })
  | (Located<'endElement'> & Named)
  | Located<'endDocument'>;

/** The event of one type, such as `SaxEventOf<'startElement'>`. */
export type SaxEventOf<Type extends SaxEvent['type']> = Extract<SaxEvent, { type: Type }>;

/** The options of the event readers. */
export interface SaxOptions extends ReadOptions {
  /** Checks prefixes, and adds `uri` and `local` to element events. Default false. */
  namespaces?: boolean;
  /** Reports CDATA sections as `characters`. Default true. */
  cdataAsCharacters?: boolean;
  /** Long text comes in pieces of about this length, and `limits.textLength` does not apply to it. */
  characterDataMaxLength?: number;
}
