import type { XmlDoctype } from '../dtd/dtd';
import type { ReadOptions } from '../input/read-options';
import type { XmlDeclaration } from '../sax/core/sink';
import type { XmlSchema } from '../sax/schema-check';
import type { XmlElement, XmlNode } from '../xml/nodes';

/** An element that knows where it stands. */
export interface LocatedElement extends XmlElement {
  /** The namespace, or `''` for none. */
  uri: string;
  local: string;
  children: LocatedNode[];
  /** Not enumerable, so that a tree can be written as JSON. */
  parent: LocatedElement | undefined;
  /** Among all the `children` of its parent, from 1. */
  position: number;
  line: number;
  column: number;
  /** Its own or the inherited `xml:lang`. */
  language: string | undefined;
  /** Its own or the inherited `xml:base`, resolved against those above it and the document's `base`. */
  base: string | undefined;
}

/** A node of a parsed document. */
export type LocatedNode = LocatedElement | Exclude<XmlNode, XmlElement>;

/** A whole document. */
export interface XmlDocument {
  declaration: XmlDeclaration | undefined;
  doctype: XmlDoctype | undefined;
  /** The root element, with the comments and processing instructions around it. */
  children: LocatedNode[];
  root: LocatedElement;
  /** With `allowRest`, what follows the root element; else `''`. */
  rest: string;
}

/** The options of `parseDocument`. */
export interface DocumentOptions extends ReadOptions {
  /** `'normalize'` makes each run of whitespace one space, except in CDATA and under `xml:space="preserve"`. */
  space?: 'preserve' | 'normalize';
  /** Keeps comments. Default true. */
  comments?: boolean;
  /** Resolves and checks prefixes. Default true. */
  namespaces?: boolean;
  /** Stops after the root element, and returns what follows it as `rest`. */
  allowRest?: boolean;
  /** Sees each node as it completes. What it returns takes the node's place; `null` or `undefined` drops it. */
  transform?: (node: LocatedNode) => XmlNode | null | undefined;
  /** Checks the document first, and throws an `XmlValidationError` if it is not valid. */
  schema?: XmlSchema;
}
