import { Fault } from '../../errors/fault';
import type { Allowance } from '../../input/allowance';
import { intern } from '../../xml/intern';
import { expandedName } from '../../xml/names';
import { bindingFault, declaredPrefix, XML_NAMESPACE, XMLNS_NAMESPACE } from '../../xml/namespaces';
import type { XmlAttribute } from '../../xml/nodes';
import { type Name, nameOf } from './name';

/** The prefixes in force while a document is read. The `xmlns` mode of saxes is quadratic in depth. */
export class NamespaceScope {
  /** The namespace and local name of the element that was last opened or named. */
  uri = '';
  local = '';
  /** Whether the element that was last opened has an attribute with a prefix, or an `xmlns`. */
  hasQualifiedAttributes = false;

  private defaultUri = '';
  private depth = 0;
  private aliasMap: ReadonlyMap<string, string> | undefined = undefined;
  private unaliasedUri = '';
  private bindings = new Map<string, string | undefined>().set('xml', XML_NAMESPACE);
  /** The two prefixes that were last looked up, which is all that most documents put on their elements. */
  private lastPrefix = ':';
  private lastUri: string | undefined = undefined;
  private otherPrefix = ':';
  private otherUri: string | undefined = undefined;
  private readonly shadowed: { depth: number; prefix: string; uri: string | undefined }[] = [];

  constructor(
    private readonly ignoresErrors: boolean,
    private readonly allowance: Allowance,
  ) {}

  /** The namespaces that `uri` and `attributeUri` give in place of the document's own, from the current element on. */
  get aliases(): ReadonlyMap<string, string> | undefined {
    return this.aliasMap;
  }

  set aliases(aliases: ReadonlyMap<string, string> | undefined) {
    const uri = this.uriAsWritten;
    this.aliasMap = aliases;
    this.setUri(uri);
  }

  /** {@link uri} as the document has it. */
  get uriAsWritten(): string {
    return this.aliasMap === undefined ? this.uri : this.unaliasedUri;
  }

  /** The URI of a prefix as the document has it; `''` asks for the default namespace. It is charged as a copy. */
  resolve(prefix: string): string | undefined {
    const uri = this.boundTo(prefix);
    if (uri !== undefined) this.allowance.copy('copies of namespaces', uri);
    return uri;
  }

  /** An attribute without a prefix stays in no namespace, whatever the aliases say. */
  attributeUri(name: string): string {
    const uri = this.attributeUriAsWritten(name);
    return this.aliasMap === undefined || uri === '' ? uri : (this.aliasMap.get(uri) ?? uri);
  }

  attributeUriAsWritten(name: string): string {
    if (declaredPrefix(name) !== undefined) return XMLNS_NAMESPACE;
    return name.includes(':') ? this.uriOf(nameOf(name)) : '';
  }

  open(name: Name, attributes: readonly XmlAttribute[], hasQualifiedAttributes: boolean): void {
    this.depth++;
    this.hasQualifiedAttributes = hasQualifiedAttributes;
    if (hasQualifiedAttributes) this.declareAll(attributes);
    this.name(name);
  }

  /** Sets `uri` and `local` from an element's name. */
  name(name: Name): void {
    this.setUri(name.hasColon ? this.uriOf(name) : this.defaultUri);
    this.local = name.local;
  }

  /** {@link open} and {@link close} in one, for an element without qualified attributes. False if its name is at fault. */
  nameLeaf(name: Name): boolean {
    const uri = !name.hasColon ? this.defaultUri : name.isQName ? this.lookUp(name.prefix) : undefined;
    if (uri === undefined) return false;
    this.setUri(uri);
    this.local = name.local;
    this.hasQualifiedAttributes = false;
    return true;
  }

  close(): void {
    const { shadowed } = this;
    while (shadowed.length > 0 && shadowed[shadowed.length - 1].depth === this.depth) {
      const { prefix, uri } = shadowed.pop()!;
      this.bind(prefix, uri);
    }
    this.depth--;
  }

  private setUri(uri: string): void {
    if (this.aliasMap === undefined) this.uri = uri;
    else this.uri = this.aliasMap.get((this.unaliasedUri = uri)) ?? uri;
  }

  private declareAll(attributes: readonly XmlAttribute[]): void {
    let prefixed = 0;
    for (let i = 0; i < attributes.length; i++) {
      const text = attributes[i][0];
      const prefix = declaredPrefix(text);
      if (prefix !== undefined) this.declare(prefix, attributes[i][1]);
      else if (text.includes(':')) prefixed++;
    }
    if (prefixed > 1) this.checkAttributes(attributes);
    else if (prefixed > 0) for (let i = 0; i < attributes.length; i++) this.attributeUri(attributes[i][0]);
  }

  private declare(prefix: string, uri: string): void {
    const fault = bindingFault(prefix, uri);
    if (fault) return this.refuse(fault);
    this.shadowed.push({ depth: this.depth, prefix, uri: this.boundTo(prefix) });
    this.bind(intern(prefix), intern(uri));
  }

  private boundTo(prefix: string): string | undefined {
    return prefix === '' ? this.defaultUri : this.bindings.get(prefix);
  }

  private lookUp(prefix: string): string | undefined {
    if (prefix === this.lastPrefix) return this.lastUri;
    if (prefix === this.otherPrefix) return this.otherUri;
    this.otherPrefix = this.lastPrefix;
    this.otherUri = this.lastUri;
    this.lastPrefix = prefix;
    return (this.lastUri = this.bindings.get(prefix));
  }

  private bind(prefix: string, uri: string | undefined): void {
    this.lastPrefix = this.otherPrefix = ':';
    if (prefix === '') this.defaultUri = uri!;
    else this.bindings.set(prefix, uri);
    // To delete a key and set it again is slow in a large map, so prefixes out of scope are dropped many at a time.
    if (this.bindings.size > 2 * this.shadowed.length + 64)
      this.bindings = new Map([...this.bindings].filter(([, bound]) => bound !== undefined));
  }

  /** https://www.w3.org/TR/xml-names/#uniqAttrs */
  private checkAttributes(attributes: readonly XmlAttribute[]): void {
    // Joining each name to its namespace would copy that, and V8 hashes a long string by its length alone.
    const seen = new Map<string, Set<string>>();
    for (const [name] of attributes) {
      if (!name.includes(':')) continue;
      const uri = this.attributeUriAsWritten(name);
      const { local } = nameOf(name);
      const locals = seen.get(uri);
      if (locals?.has(local))
        this.refuse(`the attribute ${expandedName(uri, local)} is given twice, under two prefixes`);
      if (locals) locals.add(local);
      else seen.set(uri, new Set<string>().add(local));
    }
  }

  private uriOf({ text, prefix, isQName }: Name): string {
    if (!isQName) this.refuse(`${text} is not a valid name: a colon must stand between a prefix and a name`);
    const uri = this.lookUp(prefix);
    if (uri === undefined)
      this.refuse(`the prefix of ${text} is not declared by an xmlns:${prefix} attribute`);
    return uri ?? '';
  }

  private refuse(problem: string): void {
    if (!this.ignoresErrors)
      throw new Fault('syntax', `${problem}; to read it anyway, set namespaceErrors: 'ignore'`);
  }
}
