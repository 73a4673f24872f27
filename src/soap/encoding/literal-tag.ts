import type { QName } from '../../converters/qname';
import type { Group } from '../../metadata/plan';
import type { NamespaceScope } from '../../sax/core/namespace-scope';
import { intern } from '../../xml/intern';
import { localOf, prefixOf } from '../../xml/names';
import { declarationName, declaredPrefix, XSI_NAMESPACE } from '../../xml/namespaces';
import type { XmlAttribute } from '../../xml/nodes';
import { isEncodingNamespace } from '../../xml/soap-encoding';
import { versionOf } from '../versions';
import { heldAttribute, type Held } from './held';

/** SOAP 1.1 is older than XML Schema, and its first peers still use the drafts. */
const isDraftXsi = (uri: string): boolean =>
  /^http:\/\/www\.w3\.org\/(?:1999|2000\/10)\/XMLSchema-instance$/.test(uri);

export function heldType(element: Held): string | undefined {
  return heldAttribute(element, 'type', (uri) => uri === XSI_NAMESPACE || isDraftXsi(uri));
}

export function isHeldNil(element: Held): boolean {
  const nil =
    heldAttribute(element, 'nil', (uri) => uri === XSI_NAMESPACE) ??
    heldAttribute(element, 'null', isDraftXsi);
  return nil === '1' || nil === 'true';
}

/** What each element's children inherit, worked out once however many of them are referred to. */
const inherited = new WeakMap<Held, readonly [prefix: string, uri: string][]>();

const USUAL_PREFIXES = 8;
const lastNumbers = new WeakMap<NamespaceScope, number>();

/** A start tag that is put together for a value, wherever that stood. */
export class LiteralTag {
  private readonly attributes = new Map<string, string>();

  constructor(private readonly scope: NamespaceScope) {}

  /** Declares the prefixes that are in force at an element. It gives what that cost, counted in elements. */
  declareAround({ parent }: Held): number {
    let cost = 0;
    if (!inherited.has(parent!)) {
      const known = new Map<string, string>();
      for (let at = parent; at; at = at.parent) {
        cost += (1 + at.attributes.length) / 20;
        for (const [name, uri] of at.attributes) {
          const prefix = declaredPrefix(name);
          if (prefix !== undefined && !known.has(prefix)) known.set(prefix, intern(uri));
        }
      }
      if (!known.has('')) known.set('', '');
      inherited.set(parent!, [...known]);
    }
    const all = inherited.get(parent!)!;
    for (const [prefix, uri] of all)
      if (this.scope.resolve(prefix) !== uri) this.attributes.set(declarationName(prefix), uri);
    return cost + all.length / 40 + this.attributes.size / 2;
  }

  addAll(attributes: readonly XmlAttribute[]): void {
    for (const [name, value] of attributes) this.attributes.set(name, value);
  }

  /** Takes a value's attributes, but not those of the encoding, unless its class asks for them. */
  addDecoded(value: Held, group: Group | undefined): void {
    const older: XmlAttribute[] = [];
    value.attributes.forEach(([name, text], index) => {
      const [uri, local] = [value.attributeUris[index], localOf(name)];
      const isSyntax =
        uri === '' ? local === 'id' : local === 'encodingStyle' ? versionOf(uri) : isEncodingNamespace(uri);
      const isKept =
        group?.attributesByName.has(local) || (group?.anyAttributes && /^(?:array|item)/.test(local));
      if (isDraftXsi(uri)) older.push([local === 'null' ? 'nil' : local, text]);
      else if (!isSyntax || isKept) this.attributes.set(name, text);
    });
    for (const [local, text] of older) this.attributes.set(`${this.declare(XSI_NAMESPACE)}:${local}`, text);
  }

  addType({ uri, local }: QName): void {
    const type = uri === '' ? local : `${this.declare(uri)}:${local}`;
    this.attributes.set(`${this.declare(XSI_NAMESPACE)}:type`, type);
  }

  addEnvelopeAttributes({ attributes, attributeUris }: Held): void {
    attributes.forEach(([name, text], index) => {
      const uri = attributeUris[index];
      if (versionOf(uri)) this.attributes.set(`${this.declare(uri)}:${localOf(name)}`, text);
    });
  }

  /** The name to write for an element, and all attributes. `written` is used if it means that name here. */
  finish({ uri, local }: QName, written: string): [string, XmlAttribute[]] {
    let name = local;
    if (localOf(written) === local && this.resolve(prefixOf(written)) === uri) name = written;
    else if (uri !== '') name = `${this.declare(uri)}:${local}`;
    else if (this.resolve('') !== '') this.attributes.set('xmlns', '');
    return [name, [...this.attributes]];
  }

  private resolve(prefix: string): string | undefined {
    return this.attributes.get(declarationName(prefix)) ?? this.scope.resolve(prefix);
  }

  private declare(uri: string): string {
    const isTaken = (number: number): boolean => (this.resolve(`ns${number}`) ?? uri) !== uri;
    let number = 1;
    while (number < USUAL_PREFIXES && isTaken(number)) number++;
    if (isTaken(number)) {
      // A message may declare thousands of these, so the search goes on from where the last one ended.
      for (number = lastNumbers.get(this.scope) ?? number; isTaken(number);) number++;
      lastNumbers.set(this.scope, number);
    }
    this.attributes.set(`xmlns:ns${number}`, uri);
    return `ns${number}`;
  }
}
