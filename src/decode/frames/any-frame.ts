import type { Cursor } from '../../sax/core/sink';
import { TreeSink } from '../../sax/tree-sink';
import { localOf, prefixOf } from '../../xml/names';
import { declarationName, declaredPrefix } from '../../xml/namespaces';
import type { XmlAttribute, XmlElement } from '../../xml/nodes';
import type { Frame } from './frame';

const PREFIX_IN_VALUE = /(?:^|\s)([^\s:]+):/g;

/** An unmapped element that is kept as a tree. It takes along the declarations from above that it needs. */
export class AnyFrame implements Frame {
  private readonly tree = new TreeSink({ comments: true });
  private readonly used = new Set<string>();
  /** For each open element, the prefixes that it declares, and for each prefix, how many open elements do. */
  private readonly declaredBy: string[][] = [];
  private readonly declared = new Map<string, number>();

  constructor(private readonly done: (element: XmlElement) => void) {}

  open(name: string, attributes: readonly XmlAttribute[]): Frame {
    const prefixes = attributes.flatMap(([attribute]) => declaredPrefix(attribute) ?? []);
    this.declaredBy.push(prefixes);
    for (const prefix of prefixes) this.declared.set(prefix, (this.declared.get(prefix) ?? 0) + 1);

    this.use(prefixOf(name));
    for (const [attribute, value] of attributes) {
      if (declaredPrefix(attribute) !== undefined) continue;
      const isPrefixed = attribute.includes(':');
      if (isPrefixed) this.use(prefixOf(attribute));
      if (isPrefixed && localOf(attribute) === 'type') this.use(prefixOf(value.trim()));
      this.useNamesIn(value);
    }
    this.tree.startElement(name, attributes);
    return this;
  }

  text(text: string): void {
    this.useNamesIn(text);
    this.tree.text(text);
  }

  comment(text: string): void {
    this.tree.comment(text);
  }

  processingInstruction(target: string, data: string): void {
    this.tree.processingInstruction(target, data);
  }

  close({ scope }: Cursor): void {
    for (const prefix of this.declaredBy.pop()!) this.declared.set(prefix, this.declared.get(prefix)! - 1);
    this.tree.endElement();
    if (this.tree.depth > 0) return;

    const element = this.tree.root!;
    // On its own, an element is in no namespace unless it says so. The writer adds xmlns="" again where it is needed.
    element.attributes = element.attributes.filter(([name, value]) => name !== 'xmlns' || value !== '');
    for (const prefix of this.used) {
      const uri = prefix === 'xml' ? undefined : scope.resolve(prefix);
      if (uri) element.attributes.push([declarationName(prefix), uri]);
    }
    this.done(element);
  }

  private use(prefix: string): void {
    if (!this.declared.get(prefix)) this.used.add(prefix);
  }

  /** A value may be a qualified name, as that of `xsi:type` is. */
  private useNamesIn(value: string): void {
    if (value.includes(':')) for (const [, prefix] of value.matchAll(PREFIX_IN_VALUE)) this.use(prefix);
  }
}
