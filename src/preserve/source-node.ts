import type { ANY_ELEMENT, ElementPlan, Group } from '../metadata/plan';
import { type Repair, repairedSlice } from '../sax/core/repair';
import type { XmlAttribute, XmlCdata, XmlComment, XmlElement, XmlProcessingInstruction } from '../xml/nodes';
import type { Spelling } from './spelling';

/** The text of a kept document, or of one record in it. */
export interface SourceText {
  text: string;
  /** The offset in the document at which `text` starts. */
  base: number;
  /** What has to be written in another way than `text` has it. */
  repairs: Repair[];
  byteOrderMark: string;
  /** What the declaration says. */
  encoding: string | undefined;
  /** Whether a DTD may have given it entities or attributes. */
  hasDtd: boolean;
  isRecord: boolean;
}

/** Offsets into the document. Either is -1 where it falls inside an entity. */
interface Span {
  start: number;
  end: number;
  parent: SourceElement | undefined;
  /** Its number among its parent's children. */
  index: number;
}

/** An element as it stands in a kept document. */
export interface SourceElement extends Span {
  kind: 'element';
  source: SourceText;
  name: string;
  uri: string;
  attributes: readonly XmlAttribute[];
  children: SourceNode[];
  /** Where its start tag ends and its end tag starts. For `<a/>` both are `end`. */
  contentStart: number;
  contentEnd: number;
  /** Set if its namespaces were aliased or ignored. */
  spelling: Spelling | undefined;
  /** What it was read as, unless it was skipped. */
  readAs: ElementPlan | Group | typeof ANY_ELEMENT | undefined;
}

/** Anything else in a kept document. */
export interface SourceLeaf extends Span {
  kind: 'leaf';
  node: string | XmlCdata | XmlComment | XmlProcessingInstruction;
}

export type SourceNode = SourceElement | SourceLeaf;

export function sliceOf({ text, base, repairs }: SourceText, start: number, end: number): string {
  return repairedSlice(text, base, repairs, start, end);
}

/** The characters of a text or CDATA node. */
export function textOf(node: SourceNode | undefined): string | undefined {
  if (node?.kind !== 'leaf') return undefined;
  return typeof node.node === 'string' ? node.node : node.node.kind === 'cdata' ? node.node.text : undefined;
}

export function isCommentNode(node: SourceNode | undefined): boolean {
  return node?.kind === 'leaf' && typeof node.node === 'object' && node.node.kind === 'comment';
}

export function toElement({ name, attributes, children }: SourceElement): XmlElement {
  return {
    kind: 'element',
    name,
    attributes: attributes.map(([key, value]) => [key, value]),
    children: children.map((child) => (child.kind === 'element' ? toElement(child) : child.node)),
  };
}
