import type { XmlDoctype } from '../../dtd/dtd';
import type { ReadOptions, XmlInput } from '../../input/read-options';
import { nameOf } from '../../sax/core/name';
import { Reader } from '../../sax/core/reader';
import type { Cursor, Sink } from '../../sax/core/sink';
import { declaredPrefix } from '../../xml/namespaces';
import type { XmlAttribute } from '../../xml/nodes';
import { TreeBuilder } from './builder';
import { NO_NAME, type Node, type NodeName } from './node';

/** Reads a document into the tree that expressions run on, and gives its document node. */
export function readTree(input: XmlInput, options: ReadOptions): Node {
  const sink = new TreeSink(options.base);
  new Reader(sink, { read: options, namespaces: true, streamed: false }).write(input, true);
  return sink.close();
}

interface KnownName extends NodeName {
  readonly namesakes: Node[];
}

class TreeSink extends TreeBuilder implements Sink {
  /** By the name as it is written, the last meaning that it had. */
  private readonly names = new Map<string, KnownName>();
  private depth = 0;

  startElement(text: string, attributes: readonly XmlAttribute[], at: Cursor): void {
    const name = this.nameFor(text, at.scope.uri);
    const element = this.open(name, at);
    name.namesakes.push(element);
    this.depth++;
    for (const [text, value] of attributes) {
      const prefix = declaredPrefix(text);
      if (prefix === undefined) {
        const name = this.nameFor(text, at.scope.attributeUri(text));
        name.namesakes.push(this.add('attribute', name, value, at));
      } else {
        const { declarations } = this.tree;
        if (!declarations.has(element)) declarations.set(element, []);
        declarations.get(element)!.push([prefix, value]);
      }
    }
  }

  endElement(): void {
    this.close();
    this.depth--;
  }

  override text(text: string, at: Cursor): void {
    if (this.depth > 0) super.text(text, at);
  }

  comment(text: string, at: Cursor): void {
    this.add('comment', NO_NAME, text, at);
  }

  processingInstruction(target: string, data: string, at: Cursor): void {
    this.add('processing-instruction', { text: target, local: target, uri: '' }, data, at);
  }

  doctype({ systemId, internalSubset = '' }: XmlDoctype): void {
    this.tree.mayDeclareIds = systemId !== undefined || /<!ATTLIST|%/.test(internalSubset);
  }

  private nameFor(text: string, uri: string): KnownName {
    let name = this.names.get(text);
    if (name?.uri !== uri) {
      const { local } = nameOf(text);
      this.names.set(text, (name = { text, local, uri, namesakes: this.namesakes(local) }));
    }
    return name;
  }
}
