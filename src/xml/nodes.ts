/** An attribute as `[name, value]`. */
export type XmlAttribute = [name: string, value: string];

/** An element, as `parseTree` and `build` return it and `render` takes it. */
export interface XmlElement {
  kind: 'element';
  name: string;
  attributes: XmlAttribute[];
  children: XmlNode[];
}

/** A CDATA section. */
export interface XmlCdata {
  kind: 'cdata';
  text: string;
}

/** A comment. */
export interface XmlComment {
  kind: 'comment';
  text: string;
}

/** An entity or character reference, such as `amp` or `#233`. */
export interface XmlReference {
  kind: 'reference';
  name: string;
}

/** A processing instruction. */
export interface XmlProcessingInstruction {
  kind: 'processingInstruction';
  target: string;
  data: string;
}

/** A piece of a document. A string is text. */
export type XmlNode = string | XmlElement | XmlCdata | XmlComment | XmlReference | XmlProcessingInstruction;

/** A node, several in a row, or nothing. */
export type XmlContent = XmlNode | readonly XmlContent[] | null | undefined;

export function isElement<N extends XmlNode>(node: N): node is Extract<N, XmlElement> {
  return typeof node !== 'string' && node.kind === 'element';
}

/** Appends a node, joining text to text before it. */
export function appendNode<N extends XmlNode>(children: N[], node: N): void {
  const last = children.at(-1);
  if (typeof node === 'string' && typeof last === 'string')
    children[children.length - 1] = (last + node) as N;
  else children.push(node);
}
