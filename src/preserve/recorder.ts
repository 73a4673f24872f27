import type { ClassPlan, Instance } from '../metadata/plan';
import { firstRepairFrom } from '../sax/core/repair';
import type { Cursor, Sink } from '../sax/core/sink';
import { copyString } from '../xml/copy-string';
import type { XmlAttribute } from '../xml/nodes';
import { keep } from './kept';
import type { SourceElement, SourceLeaf, SourceText } from './source-node';
import { Spelling } from './spelling';

/** Notes where everything stands in a document while the binder reads it. */
export class Recorder {
  /** The depth of the open record, which is kept with its own text; `Infinity` between records. 0 keeps the document whole. */
  private recordDepth = 0;
  private readonly document: SourceText = {
    text: '',
    base: 0,
    repairs: [],
    byteOrderMark: '',
    encoding: undefined,
    hasDtd: false,
    isRecord: false,
  };
  /** The open element. Whoever replays events to the binder sets it for each, and back. */
  current: SourceElement | undefined;
  private depth = 0;
  /** Text before this offset belongs to no record that is still open. */
  private neededFrom = 0;

  /** Makes it keep only the elements for which {@link startRecord} is called. */
  keepOnlyRecords(): void {
    this.recordDepth = Infinity;
  }

  /** Tells that the element that has just opened is a record. */
  startRecord(): void {
    this.recordDepth = this.depth;
    this.current!.source = { ...this.document, text: '', repairs: [], isRecord: true };
  }

  /** Tells what the current element was read as. */
  mark(readAs: SourceElement['readAs']): void {
    const element = this.current!;
    element.readAs = readAs;
    if (element.spelling && readAs && readAs.kind !== 'anyElement')
      element.spelling.learn(readAs.name!, element.uri);
  }

  /** Tells that the current element is a root or a record, and how namespaces are matched in it. */
  markRoot({ root, typeName }: ClassPlan, aliases: Spelling['aliases'], ignoresNamespaces: boolean): void {
    const element = this.current!;
    if (aliases || ignoresNamespaces)
      (element.spelling = new Spelling(aliases, ignoresNamespaces)).learn(
        root?.name ?? typeName,
        element.uri,
      );
  }

  /** Tells that the current element has become an instance. */
  keep(instance: Instance, plan: ClassPlan): void {
    keep(instance, plan, this.current!);
  }

  /** A sink that records each event and passes it on. */
  before(
    binder: Required<
      Pick<Sink, 'startElement' | 'endElement' | 'text' | 'comment' | 'processingInstruction'>
    > &
      Pick<Sink, 'input' | 'cdata'>,
  ): Sink {
    return {
      input: (text, afterByteOrderMark) => {
        this.addText(text, afterByteOrderMark);
        binder.input?.(text, afterByteOrderMark);
      },
      repaired: (repair) => void this.document.repairs.push(repair),
      startDocument: (declaration) => void (this.document.encoding = declaration?.encoding),
      doctype: ({ internalSubset, systemId }) =>
        void (this.document.hasDtd = Boolean(internalSubset || systemId)),
      startElement: (name, attributes, at) => {
        this.open(name, attributes, at);
        binder.startElement(name, attributes, at);
      },
      endElement: (name, at) => {
        binder.endElement(name, at);
        this.close(at);
      },
      text: (text, at) => binder.text(text, this.leaf(text, at)),
      cdata: (text, at) => {
        this.leaf({ kind: 'cdata', text }, at);
        if (binder.cdata) binder.cdata(text, at);
        else binder.text(text, at);
      },
      comment: (text, at) => binder.comment(text, this.leaf({ kind: 'comment', text }, at)),
      processingInstruction: (target, data, at) =>
        binder.processingInstruction(
          target,
          data,
          this.leaf({ kind: 'processingInstruction', target, data }, at),
        ),
    };
  }

  private addText(text: string, afterByteOrderMark: boolean): void {
    const { document, neededFrom } = this;
    if (afterByteOrderMark) document.byteOrderMark = '\uFEFF';
    if (neededFrom > document.base) document.text = document.text.slice(neededFrom - document.base);
    document.repairs.splice(0, firstRepairFrom(document.repairs, neededFrom));
    document.base = neededFrom;
    document.text += text;
  }

  private open(name: string, attributes: readonly XmlAttribute[], at: Cursor): void {
    const parent = this.current;
    const isInside = ++this.depth > this.recordDepth;
    const source = parent?.source ?? this.document;
    const index = parent?.children.length ?? 0;
    const end = at.inEntity ? -1 : at.end;
    this.current = {
      kind: 'element',
      source,
      name,
      uri: at.scope.uriAsWritten,
      attributes,
      children: [],
      parent,
      index,
      start: at.start,
      contentStart: end,
      contentEnd: end,
      end,
      spelling: parent?.spelling,
      readAs: undefined,
    };
    if (isInside) parent?.children.push(this.current);
    else this.neededFrom = Math.max(at.start, this.neededFrom);
  }

  private close(at: Cursor): void {
    const element = this.current!;
    if (!at.inEntity && at.end !== element.end) {
      element.contentEnd = at.start;
      element.end = at.end;
    }
    if (this.depth === this.recordDepth && element.start >= 0) {
      const { text, base, repairs } = this.document;
      // The copy lets go of the chunk that the record was cut from.
      Object.assign(element.source, {
        base: element.start,
        repairs: repairs.splice(firstRepairFrom(repairs, element.start)),
        text: copyString(text.slice(element.start - base, element.end - base)),
      });
    }
    if (this.depth <= this.recordDepth) this.neededFrom = at.end;
    if (this.depth-- === this.recordDepth) this.keepOnlyRecords();
    this.current = element.parent;
  }

  private leaf(node: SourceLeaf['node'], at: Cursor): Cursor {
    const parent = this.current;
    if (parent && this.depth >= this.recordDepth) {
      parent.children.push({
        kind: 'leaf',
        node,
        parent,
        index: parent.children.length,
        start: at.start,
        end: at.inEntity ? -1 : at.end,
      });
    }
    return at;
  }
}
