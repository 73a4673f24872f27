import { Fault } from '../../errors/fault';
import { expandedName, isQName, localOf, prefixOf } from '../../xml/names';
import { bindingFault, declaredPrefix, XML_NAMESPACE, XMLNS_NAMESPACE } from '../../xml/namespaces';
import type { XmlAttribute } from '../../xml/nodes';

/** Bounds the cache of names, so that a stream of ever new names cannot fill the memory. */
const MAX_KNOWN_NAMES = 4096;

/** The prefixes in force while a document is read. The `xmlns` mode of saxes is quadratic in depth. */
export class NamespaceScope {
  /** The namespace and local name of the element that was last opened or named. */
  uri = '';
  local = '';

  private defaultUri = '';
  private depth = 0;
  private readonly bindings = new Map<string, string | undefined>([['xml', XML_NAMESPACE]]);
  private readonly shadowed: { depth: number; prefix: string; uri: string | undefined }[] = [];
  private readonly knownNames = new Map<string, { prefix: string; local: string }>();

  constructor(private readonly ignoresErrors: boolean) {}

  /** The URI of a prefix; `''` asks for the default namespace. */
  resolve(prefix: string): string | undefined {
    return prefix === '' ? this.defaultUri : this.bindings.get(prefix);
  }

  attributeUri(name: string): string {
    if (declaredPrefix(name) !== undefined) return XMLNS_NAMESPACE;
    return name.includes(':') ? this.uriOfPrefix(this.split(name).prefix, name) : '';
  }

  open(name: string, attributes: readonly XmlAttribute[]): void {
    this.depth++;
    let prefixed = 0;
    for (let i = 0; i < attributes.length; i++) {
      const attribute = attributes[i][0];
      const prefix = declaredPrefix(attribute);
      if (prefix !== undefined) this.declare(prefix, attributes[i][1]);
      else if (attribute.includes(':')) prefixed++;
    }
    if (prefixed > 0) this.checkAttributes(attributes);
    this.name(name);
  }

  /** Sets `uri` and `local` from an element's name. */
  name(name: string): void {
    if (name.includes(':')) {
      const { prefix, local } = this.split(name);
      this.uri = this.uriOfPrefix(prefix, name);
      this.local = local;
    } else {
      this.uri = this.defaultUri;
      this.local = name;
    }
  }

  close(): void {
    const { shadowed } = this;
    while (shadowed.length > 0 && shadowed[shadowed.length - 1].depth === this.depth) {
      const { prefix, uri } = shadowed.pop()!;
      this.bind(prefix, uri);
    }
    this.depth--;
  }

  private declare(prefix: string, uri: string): void {
    const fault = bindingFault(prefix, uri);
    if (fault) return this.refuse(fault);
    this.shadowed.push({ depth: this.depth, prefix, uri: this.resolve(prefix) });
    // As a key, a string is interned, and then compares with a plan's URI by identity.
    this.bind(prefix, Object.keys({ [uri]: true })[0]);
  }

  private bind(prefix: string, uri: string | undefined): void {
    if (prefix === '') this.defaultUri = uri!;
    else if (uri === undefined) this.bindings.delete(prefix);
    else this.bindings.set(prefix, uri);
  }

  /** https://www.w3.org/TR/xml-names/#uniqAttrs */
  private checkAttributes(attributes: readonly XmlAttribute[]): void {
    const seen = new Set<string>();
    for (const [name] of attributes) {
      if (!name.includes(':')) continue;
      const key = expandedName(this.attributeUri(name), localOf(name));
      if (seen.has(key)) this.refuse(`the attribute ${key} is given twice, under two prefixes`);
      seen.add(key);
    }
  }

  private split(name: string): { prefix: string; local: string } {
    let parts = this.knownNames.get(name);
    if (parts) return parts;
    if (!isQName(name))
      this.refuse(`${name} is not a valid name: a colon must stand between a prefix and a name`);
    parts = { prefix: prefixOf(name), local: localOf(name) };
    if (this.knownNames.size < MAX_KNOWN_NAMES) this.knownNames.set(name, parts);
    return parts;
  }

  private uriOfPrefix(prefix: string, name: string): string {
    const uri = this.bindings.get(prefix);
    if (uri === undefined)
      this.refuse(`the prefix of ${name} is not declared by an xmlns:${prefix} attribute`);
    return uri ?? '';
  }

  private refuse(problem: string): void {
    if (!this.ignoresErrors)
      throw new Fault('syntax', `${problem}; to read it anyway, set namespaceErrors: 'ignore'`);
  }
}
