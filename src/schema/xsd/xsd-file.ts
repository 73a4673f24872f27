import { describeElement } from '../../errors/describe';
import type { Cursor } from '../../sax/core/sink';
import { trim } from '../../xml/characters';
import { XSD_NAMESPACE } from '../../xml/namespaces';
import type { XmlAttribute } from '../../xml/nodes';
import { schemaIssue } from '../document/schema-issue';
import { Transcript } from '../document/transcript';
import { brokenSchema, type SchemaFault } from '../files/broken-schema';

/** An `include`, `redefine` or `import`. */
export interface Link {
  element: number;
  location: string | undefined;
  /** Only an import has one. It is `''` for no namespace. */
  namespace: string | undefined;
}

/** One file of an XSD. In its transcript an include has the location that `follow` gives, and an import has none. */
export class XsdFile extends Transcript {
  namespace = '';
  /** Its top-level components, such as `element order`. */
  readonly components: string[] = [];
  readonly links: Link[] = [];
  private depth = 0;

  constructor(
    readonly path: string,
    /** What libxml2 knows it by. */
    readonly name: string,
    private readonly follow: (link: Link) => string,
  ) {
    super();
  }

  fault(element: number, message: string): SchemaFault {
    return { file: this.path, issue: schemaIssue(message, this.outline.placeOf(element)) };
  }

  override startElement(name: string, attributes: readonly XmlAttribute[], at: Cursor): void {
    if (this.depth === 0) this.readRoot(attributes, at);
    const isTopLevel = this.depth++ === 1 && at.scope.uri === XSD_NAMESPACE;
    super.startElement(name, isTopLevel ? this.readTopLevel(at.scope.local, attributes) : attributes, at);
  }

  override endElement(name: string): void {
    this.depth--;
    super.endElement(name);
  }

  private readRoot(attributes: readonly XmlAttribute[], at: Cursor): void {
    const { local, uri } = at.scope;
    this.namespace = valueOf(attributes, 'targetNamespace') ?? '';
    if (local === 'schema' && uri === XSD_NAMESPACE) return;
    const message = `this is no XSD: its root is ${describeElement(local, uri)}, not ${describeElement('schema', XSD_NAMESPACE)}`;
    throw brokenSchema([{ file: this.path, issue: schemaIssue(message, at) }]);
  }

  private readTopLevel(kind: string, attributes: readonly XmlAttribute[]): readonly XmlAttribute[] {
    const name = valueOf(attributes, 'name');
    if (name !== undefined) this.components.push(`${kind} ${name}`);
    const location = valueOf(attributes, 'schemaLocation');
    const isInclude = (kind === 'include' || kind === 'redefine') && location !== undefined;
    if (!isInclude && kind !== 'import') return attributes;
    const namespace = isInclude ? undefined : (valueOf(attributes, 'namespace') ?? '');
    const link = { element: this.outline.size, location, namespace };
    this.links.push(link);
    const others = attributes.filter(([key]) => key !== 'schemaLocation');
    return isInclude ? [...others, ['schemaLocation', this.follow(link)]] : others;
  }
}

function valueOf(attributes: readonly XmlAttribute[], name: string): string | undefined {
  const value = attributes.find(([key]) => key === name)?.[1];
  return value && trim(value);
}
