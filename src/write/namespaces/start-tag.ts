import type { FormatContext } from '../../converters/converter';
import type { XmlName } from '../../metadata/plan';
import { countCached } from '../../xml/cache';
import { bindingFault, declarationName, XSI_NAMESPACE } from '../../xml/namespaces';
import type { XmlAttribute } from '../../xml/nodes';
import { checkCharacters, UNICODE } from '../output/escape';
import { createTag } from '../output/output';
import { Unwritable } from '../output/unwritable';
import type { ScopedTag, WriteScope } from './write-scope';

/** Finds prefixes for the names in one start tag, and gathers the declarations that they need. */
export class StartTag implements FormatContext {
  private declared: Map<string, string> | undefined = undefined;
  /** Set when a value relies on there being no default namespace. */
  private needsNoDefault = false;

  constructor(readonly scope: WriteScope) {}

  /** Whether nothing in it so far bears on the element's name. */
  get isPlain(): boolean {
    return this.declared === undefined && !this.needsNoDefault;
  }

  get declarations(): XmlAttribute[] {
    const all = [...(this.declared ?? [])].map(([prefix, uri]): XmlAttribute => [
      declarationName(prefix),
      uri,
    ]);
    return [...all.filter(([name]) => name === 'xmlns'), ...all.filter(([name]) => name !== 'xmlns')];
  }

  /** Binds a prefix on this tag, unless it is bound so already. */
  declare(prefix: string, uri: string): void {
    if (this.uriOf(prefix) === uri) return;
    checkCharacters(uri);
    const fault = bindingFault(prefix, uri);
    if (fault) throw new Unwritable(fault);
    (this.declared ??= new Map()).set(prefix, uri);
  }

  /** Binds a prefix if neither it nor another one is taken for the namespace. */
  offer(prefix: string, uri: string): void {
    if (
      uri !== '' &&
      this.uriOf(prefix) === undefined &&
      this.prefixOf(uri) === undefined &&
      this.uriOf('') !== uri
    )
      this.declare(prefix, uri);
  }

  /** A name for a value. Without a prefix it is in the default namespace, which the element's own name may yet change. */
  qualify(uri: string, local: string, preferred?: string): string {
    if (uri !== '') return this.attributeName(uri, local, preferred);
    this.needsNoDefault = true;
    this.declare('', '');
    return local;
  }

  attributeName(uri: string, local: string, preferred?: string): string {
    return uri === '' ? local : `${this.prefixFor(uri, preferred)}:${local}`;
  }

  /** Names the element, after everything else in its tag. */
  finish(name: XmlName, parentUri: string): ScopedTag {
    const uri = name.uri ?? parentUri;
    const { tags } = this.scope;
    const { isPlain } = this;
    const known = isPlain ? tags.get(name) : undefined;
    if (known?.uri === uri) return known;

    const qualified = this.elementName(uri, name);
    const { declarations } = this;
    const declared = declarations.map(([key, value]) => ` ${key}="${UNICODE.attribute(value)}"`).join('');
    const tag = {
      ...createTag(qualified, declarations, declared),
      uri,
      scope: this.scope.inside(declarations),
    };
    if (!isPlain) return tag;
    tags.set(name, tag);
    countCached(3 * declared.length);
    return tag;
  }

  private elementName(uri: string, { local, prefix }: XmlName): string {
    if (uri !== '' && this.scope.isUnprefixed) {
      if (this.needsNoDefault)
        throw new Unwritable(
          `<${local}> holds a name in no namespace, so it needs a prefix; leave out prefixes: false`,
        );
    } else if (uri !== '') {
      if (prefix !== undefined && this.uriOf(prefix) === uri) return `${prefix}:${local}`;
      if (this.uriOf('') === uri) return local;
      const canBeDefault =
        !this.needsNoDefault &&
        !this.declared?.has('') &&
        prefix === undefined &&
        this.prefixOf(uri) === undefined;
      if (!canBeDefault) return this.attributeName(uri, local, prefix);
    }
    this.declare('', uri);
    return local;
  }

  /** A prefix that is bound is never bound again, so no name that was made with it changes its meaning. */
  private prefixFor(uri: string, preferred: string | undefined): string {
    if (preferred !== undefined && this.uriOf(preferred) === uri) return preferred;
    let prefix = this.prefixOf(uri);
    if (prefix !== undefined) return prefix;
    prefix = preferred ?? (uri === XSI_NAMESPACE ? 'xsi' : 'ns1');
    for (let n = 1; this.uriOf(prefix) !== undefined; n++) prefix = `ns${n}`;
    this.declare(prefix, uri);
    return prefix;
  }

  private uriOf(prefix: string): string | undefined {
    return this.declared?.get(prefix) ?? this.scope.bindings.get(prefix);
  }

  private prefixOf(uri: string): string | undefined {
    for (const bindings of [this.declared ?? [], this.scope.bindings]) {
      for (const [prefix, bound] of bindings)
        if (bound === uri && prefix !== '' && this.uriOf(prefix) === uri) return prefix;
    }
    return undefined;
  }
}
