import { Dtd } from '../../dtd/dtd';
import { Entities } from '../../dtd/entities';
import { parseDoctype } from '../../dtd/parse-doctype';
import { Fault, type FaultPlace } from '../../errors/fault';
import { lastPart } from '../../errors/xml-issue';
import { Allowance } from '../../input/allowance';
import type { InputDecoder } from '../../input/input-decoder';
import { limitFault, type Limits, resolveLimits } from '../../input/limits';
import { copyString } from '../../xml/copy-string';
import type { XmlAttribute } from '../../xml/nodes';
import type { CoreOptions } from './core-options';
import type { Name } from './name';
import { NamespaceScope } from './namespace-scope';
import type { Repair } from './repair';
import type { Cursor, Sink, XmlDeclaration } from './sink';
import { areFewAndDistinct, asDeclared, withoutDuplicates } from './tag-attributes';

/**
 * Takes whole tokens from either lane, checks that they make a document, and calls the sink. The lane has put the
 * cursor at the token's start, and gives the offset of its end.
 */
export class Dispatcher {
  readonly cursor: Cursor;
  readonly limits: Limits;
  readonly openNames: Name[] = [];
  readonly openLines: number[] = [];
  /** How many elements were open when the current entity began. It may not close those. */
  floor = 0;
  /** The name of the root element or, before that, of the DOCTYPE. */
  rootName: string | undefined = undefined;
  /** Whether the declaration names a later version than 1.0. */
  isXml11 = false;
  started = false;
  sawDoctype = false;
  sawRoot = false;
  /** Whether documents come in a row. What is known of one is forgotten when its root ends. */
  takesFragments = false;
  /** By depth, the paths that have been asked for, so that a flood of warnings does not build each anew. */
  private paths: string[] | undefined = undefined;
  private sawDeclaration = false;
  /** Where the last reference ends, which may be inside a token. */
  private referenceEnd = 0;
  private readonly isStreamed: boolean;
  private readonly hasNamespaces: boolean;
  private isStandalone = false;
  private definitions: { dtd: Dtd; entities: Entities } | undefined = undefined;

  constructor(
    private readonly sink: Sink,
    readonly options: CoreOptions,
    private readonly decoder: InputDecoder,
  ) {
    this.limits = resolveLimits(options.read.limits);
    this.isStreamed = options.streamed;
    this.hasNamespaces = options.namespaces;
    const read = (): number => Math.max(this.cursor.end, this.referenceEnd);
    const allowance = new Allowance(this.limits, read, options.outerAllowance);
    this.cursor = {
      line: options.read.firstLine ?? 1,
      column: 1,
      start: 0,
      end: 0,
      inEntity: false,
      scope: new NamespaceScope(options.read.namespaceErrors === 'ignore', allowance),
      limits: this.limits,
      allowance,
      childrenOnly: false,
      bound: undefined,
    };
  }

  /** The place where the current token starts. */
  get tokenPlace(): FaultPlace {
    const { line, column, start } = this.cursor;
    return { line, column, offset: start };
  }

  /** The local names of the open elements. */
  get path(): string {
    const { openNames } = this;
    const paths = (this.paths ??= ['']);
    for (let i = paths.length - 1; i < openNames.length; i++)
      paths.push(lastPart(`${paths[i]}/${openNames[i].local}`));
    return paths[openNames.length];
  }

  /** Whether nothing of the next fragment has been read, so that its declaration or the end of the input may come. */
  get awaitsFragment(): boolean {
    return this.takesFragments && !this.sawDeclaration && !this.sawDoctype && !this.sawRoot;
  }

  /** The entities, which may expand in step with how far the document has been read. */
  entitiesAt(offset: number): Entities {
    if (!this.definitions) {
      const dtd = new Dtd();
      dtd.standalone = this.isStandalone;
      const entities = new Entities(dtd, this.options.read, this.limits, this.cursor.allowance);
      this.definitions = { dtd, entities };
    }
    this.referenceEnd = offset;
    return this.definitions.entities;
  }

  /** Ends the current token, and gives the cursor for its event. */
  ended(end: number): Cursor {
    const { cursor } = this;
    cursor.end = end;
    if (cursor.bound !== undefined && end > cursor.bound.end) throw cursor.bound.fault();
    return cursor;
  }

  /** V8 keeps a whole chunk alive for one slice of it, so streamed values are copied. Short slices are copies already. */
  detach(text: string): string {
    return this.isStreamed && text.length > 12 ? copyString(text) : text;
  }

  /** Comes before {@link startElement} when no element is open. */
  startRoot({ text }: Name): void {
    if (this.sawRoot)
      throw new Fault(
        'syntax',
        `a document has one root element, but <${text}> follows it; decodeEach reads several with fragments: true`,
      );
    this.sawRoot = true;
    this.rootName = text;
    this.startDocument();
  }

  /** `hasQualified` may be false only if no attribute has a qualified name. */
  startElement(name: Name, given: XmlAttribute[], hasQualified: boolean, end: number): void {
    let attributes = given.length > 1 ? withoutDuplicates(given, name.text, this.options.read) : given;
    if (this.sawDoctype) attributes = this.withDefaults(name, attributes, end);
    const at = this.ended(end);
    if (this.openNames.length >= this.limits.depth) throw limitFault('depth', this.limits);
    this.openNames.push(name);
    this.openLines.push(at.line);
    if (this.hasNamespaces) at.scope.open(name, attributes, hasQualified || attributes !== given);
    this.sink.startElement(name.text, attributes, at);
  }

  /** Offers the sink a whole element, unless anything about it could be a fault or comes from the DTD. */
  leaf(name: Name, attributes: XmlAttribute[], text: string, end: number): boolean {
    const { cursor } = this;
    if (this.sawDoctype || this.openNames.length >= this.limits.depth) return false;
    if (cursor.bound !== undefined && end > cursor.bound.end) return false;
    if ((attributes.length > 1 && !areFewAndDistinct(attributes)) || !cursor.scope.nameLeaf(name))
      return false;
    cursor.end = end;
    return this.sink.leaf!(name.text, attributes, this.detach(text), cursor);
  }

  /** The lane has matched the name. */
  endElement(end: number): void {
    const { openNames } = this;
    const at = this.ended(end);
    this.sink.endElement(openNames[openNames.length - 1].text, at);
    if (this.hasNamespaces) at.scope.close();
    openNames.pop();
    this.openLines.pop();
    if (this.paths !== undefined && this.paths.length > openNames.length + 1) this.paths.pop();
    if (this.takesFragments && openNames.length === 0) this.endFragment();
  }

  repaired(repair: Repair): void {
    this.sink.repaired?.(repair);
  }

  text(text: string, end: number): void {
    this.sink.text(this.detach(text), this.ended(end));
  }

  cdata(text: string, end: number): void {
    if (this.sink.cdata) this.sink.cdata(this.detach(text), this.ended(end));
    else this.text(text, end);
  }

  comment(text: string, end: number): void {
    this.startDocument();
    this.sink.comment?.(this.detach(text), this.ended(end));
  }

  instruction(target: string, data: string, end: number): void {
    if (this.options.namespaces && target.includes(':'))
      throw new Fault('syntax', `the name ${target} may not have a colon`);
    this.startDocument();
    this.sink.processingInstruction?.(this.detach(target), this.detach(data), this.ended(end));
  }

  declaration(declaration: XmlDeclaration, end: number): void {
    if (declaration.encoding !== undefined && this.options.read.pedantic)
      this.decoder.checkDeclared(declaration.encoding);
    if (declaration.encoding !== undefined && this.rootName !== undefined)
      this.decoder.checkFragment(declaration.encoding);
    this.sawDeclaration = true;
    this.isXml11 = (declaration.version ?? '1.0') !== '1.0';
    this.isStandalone = declaration.standalone === true;
    this.started = true;
    this.sink.startDocument?.(declaration, this.ended(end));
  }

  /** `text` is what stands between `<!DOCTYPE` and `>`. */
  doctype(text: string, end: number): void {
    const { limits, options, sink } = this;
    this.rootName = /^\s*(\w*)/.exec(text)![1];
    this.startDocument();
    const entities = this.entitiesAt(end);
    const at = this.ended(end);
    const doctype = parseDoctype(`<!DOCTYPE${text}>`, at, {
      dtd: this.definitions!.dtd,
      entities,
      limits,
      namespaces: options.namespaces,
      base: options.read.base ?? options.read.source,
      processingInstruction: (target, data) => sink.processingInstruction?.(target, data, at),
    });
    this.sawDoctype = true;
    sink.doctype?.(doctype, at);
  }

  endDocument({ line, column, offset }: FaultPlace): void {
    this.sink.endDocument?.(Object.assign(this.cursor, { line, column, start: offset, end: offset }));
  }

  private endFragment(): void {
    this.sawRoot = this.sawDoctype = this.sawDeclaration = this.isXml11 = this.isStandalone = false;
    this.definitions = undefined;
  }

  /** Announces a document that has no declaration. */
  private startDocument(): void {
    if (this.started) return;
    this.started = true;
    const line = this.options.read.firstLine ?? 1;
    this.sink.startDocument?.(undefined, { ...this.cursor, line, column: 1, start: 0, end: 0 });
  }

  private withDefaults(name: Name, given: XmlAttribute[], end: number): XmlAttribute[] {
    const list = this.definitions!.dtd.attributeLists.get(name.text);
    if (!list) return given;
    const attributes = asDeclared(given, list, this.ended(end).allowance, this.options.read);
    if (attributes.length > this.limits.attributes) throw limitFault('attributes', this.limits);
    return attributes;
  }
}
