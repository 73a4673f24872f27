import type { XmlDoctype } from '../dtd/dtd';
import { type Cursor, type Sink, STOP_READING, type XmlDeclaration } from '../sax/core/sink';
import { collapse } from '../xml/characters';
import { localOf } from '../xml/names';
import { appendNode, isElement, type XmlAttribute } from '../xml/nodes';
import { resolveUri } from '../xml/resolve-uri';
import type { DocumentOptions, LocatedElement, LocatedNode, XmlDocument } from './document';
import { findAttribute } from './lookups';

/** Builds a document of located nodes. */
export class DocumentSink implements Sink {
  readonly document = {
    declaration: undefined,
    doctype: undefined,
    children: [],
    root: undefined,
    rest: '',
  } as unknown as XmlDocument;
  /** The offset after the root element. */
  rootEnd = 0;
  private current: LocatedElement | undefined;
  private readonly normalizes: boolean[];
  /** Text that may yet go on, in a CDATA section or after a dropped comment. */
  private pending = '';
  private endsInSpace = false;

  constructor(private readonly options: DocumentOptions) {
    this.normalizes = [options.space === 'normalize'];
  }

  startDocument(declaration: XmlDeclaration | undefined): void {
    this.document.declaration = declaration;
  }

  doctype(doctype: XmlDoctype): void {
    this.document.doctype = doctype;
  }

  startElement(name: string, attributes: readonly XmlAttribute[], at: Cursor): void {
    const { scope, line, column } = at;
    this.completeText();
    const parent = this.current;
    const element = {
      kind: 'element',
      name,
      uri: scope.uri,
      local: localOf(name),
      attributes: attributes.slice(),
      children: [] as LocatedNode[],
      position: this.siblings.length + 1,
      line,
      column,
      language: parent?.language,
      base: parent ? parent.base : this.options.base,
    } as LocatedElement;
    Object.defineProperty(element, 'parent', { value: parent, writable: true, configurable: true });
    element.language = findAttribute(element, 'xml:lang') ?? element.language;
    const base = findAttribute(element, 'xml:base');
    if (base !== undefined) {
      at.allowance.copy('copies of xml:base', element.base ?? '');
      element.base = resolveUri(base, element.base);
    }
    const space = findAttribute(element, 'xml:space');
    this.normalizes.push(
      space === undefined ? this.normalizes.at(-1)! : space !== 'preserve' && this.normalizes[0],
    );
    this.current = element;
  }

  endElement(_: string, at: Cursor): void {
    this.completeText();
    const element = this.current!;
    this.current = element.parent;
    this.normalizes.pop();
    const kept = this.complete(element);
    if (this.current) return;
    this.document.root = kept && isElement(kept) ? kept : element;
    this.rootEnd = at.end;
    if (this.options.allowRest) throw STOP_READING;
  }

  text(text: string): void {
    if (!this.normalizes.at(-1)) return this.cdata(text);
    const collapsed = collapse(text);
    this.pending += this.endsInSpace && collapsed[0] === ' ' ? collapsed.slice(1) : collapsed;
    this.endsInSpace = collapsed.endsWith(' ');
  }

  cdata(text: string): void {
    this.pending += text;
    this.endsInSpace = false;
  }

  comment(text: string): void {
    if (this.options.comments === false) return;
    this.completeText();
    this.complete({ kind: 'comment', text });
  }

  processingInstruction(target: string, data: string): void {
    this.completeText();
    this.complete({ kind: 'processingInstruction', target, data });
  }

  private get siblings(): LocatedNode[] {
    return (this.current ?? this.document).children;
  }

  private completeText(): void {
    if (this.pending !== '') this.complete(this.pending);
    this.pending = '';
    this.endsInSpace = false;
  }

  private complete(node: LocatedNode): LocatedNode | null | undefined {
    const { transform } = this.options;
    const kept = (transform ? transform(node) : node) as LocatedNode | null | undefined;
    if (kept !== null && kept !== undefined) appendNode(this.siblings, kept);
    return kept;
  }
}
