import type { XmlAttribute, XmlNode } from '../../xml/nodes';
import { Markup } from './markup';

/** An element's name, with the text of its tags made once. */
export interface Tag {
  readonly name: string;
  /** The namespaces that it declares. */
  readonly declarations: readonly XmlAttribute[];
  /** The start tag, up to where its attributes go. */
  readonly start: Markup;
  /** What ends the start tag when content follows. */
  readonly beforeContent: Markup;
  /** The start tag of an element without attributes. */
  readonly wholeStart: Markup;
  readonly end: Markup;
}

/** `declared` is the text of the declarations. */
export function createTag(name: string, declarations: readonly XmlAttribute[] = [], declared = ''): Tag {
  return {
    name,
    declarations,
    start: new Markup(`<${name}${declared}`),
    beforeContent: new Markup('>'),
    wholeStart: new Markup(`<${name}${declared}>`),
    end: new Markup(`</${name}>`),
  };
}

/** An attribute's name, with the text before its value made once. */
export interface AttributeName {
  readonly name: string;
  readonly start: Markup;
}

export function createAttributeName(name: string): AttributeName {
  return { name, start: new Markup(` ${name}="`) };
}

/** Where a mapped instance is written to: text, or a tree. Either throws `Unwritable`. */
export interface Output {
  /** An element that `isOptional` may be left out if nothing is written into it. */
  open(tag: Tag, isOptional?: boolean): void;
  attribute(name: AttributeName, value: string): void;
  close(tag: Tag): void;
  /** An element with only this text. Text that `isSafe` is known to be ASCII with nothing to escape. */
  leaf(tag: Tag, text: string, isSafe: boolean): void;
  text(text: string): void;
  cdata(text: string): void;
  /** Whitespace in the open element, or in one some levels around it, would be content, so it must not be indented. */
  keepSpace(levelsUp?: number): void;
  node(node: XmlNode): void;
  /** An element that is already text. A tree cannot take one. */
  markup?(text: string): void;
}
