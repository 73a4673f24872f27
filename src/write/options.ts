import type { XmlComment, XmlProcessingInstruction } from '../xml/nodes';

/** The options of `render`. */
export interface RenderOptions {
  /** Spaces, or a string of whitespace, for each level. It is never put inside text or mixed content. */
  indent?: number | string;
  /**
   * Default true. An object sets what it says; for a legacy `encoding`, all text outside ASCII becomes character
   * references. Without a declaration, the content need not be one root element.
   */
  declaration?: boolean | { standalone?: boolean; encoding?: string };
  /**
   * What the text will be stored or sent in: UTF-8, UTF-16 or a single-byte encoding. The declaration names it, whatever
   * `declaration` or a kept document says, and only the characters that it lacks become references.
   */
  encoding?: string;
  /** Writes a DOCTYPE with the root's name. A `publicId` needs a `systemId`. */
  doctype?: { publicId?: string; systemId?: string };
  /** Comments and processing instructions that follow the declaration. */
  prolog?: XmlComment | XmlProcessingInstruction | readonly (XmlComment | XmlProcessingInstruction)[];
  /** Default true. With `false`, an empty element is `<a></a>` and not `<a/>`. */
  selfClosing?: boolean;
  /**
   * `{ prefix: uri }`, declared on the root. With `false`, no mapped element gets a prefix: each declares its namespace as
   * the default where that changes.
   */
  prefixes?: Readonly<Record<string, string>> | false;
}
