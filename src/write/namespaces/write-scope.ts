import type { XmlName } from '../../metadata/plan';
import { Cache } from '../../xml/cache';
import { declaredPrefix, XML_NAMESPACE } from '../../xml/namespaces';
import type { XmlAttribute } from '../../xml/nodes';
import type { Tag } from '../output/output';

/** A tag, with the namespace of its element and the scope inside it. */
export interface ScopedTag extends Tag {
  readonly uri: string;
  readonly scope: WriteScope;
}

const OUTERMOST = JSON.stringify([
  ['', ''],
  ['xml', XML_NAMESPACE],
]);

/** By the JSON of their bindings, after a space for those that are unprefixed. */
const known = /* @__PURE__ */ new Cache<string, WriteScope>(() => new Map());

/** The prefixes in force at a place in the output. Places with the same prefixes share a scope, and so the tags made in it. */
export class WriteScope {
  /** The tags that declare no more than their own name needs. */
  readonly tags = new WeakMap<XmlName, ScopedTag>();

  private constructor(
    /** By prefix; `''` is the default namespace. */
    readonly bindings: ReadonlyMap<string, string>,
    /** No element here gets a prefix. */
    readonly isUnprefixed: boolean,
  ) {}

  /** The scope around a root element. */
  static outermost(isUnprefixed = false): WriteScope {
    return WriteScope.of(OUTERMOST, isUnprefixed);
  }

  private static of(json: string, isUnprefixed: boolean): WriteScope {
    const key = isUnprefixed ? ` ${json}` : json;
    // Parsing copies the strings, each of which could keep a whole document alive.
    return (
      known.get(key) ??
      known.set(key, new WriteScope(new Map(JSON.parse(json) as [string, string][]), isUnprefixed))
    );
  }

  /** The scope inside an element with these attributes. */
  inside(attributes: readonly XmlAttribute[]): WriteScope {
    let bindings: Map<string, string> | undefined;
    for (const [name, uri] of attributes) {
      const prefix = declaredPrefix(name);
      if (prefix !== undefined) (bindings ??= new Map(this.bindings)).set(prefix, uri);
    }
    return bindings ? WriteScope.of(JSON.stringify([...bindings]), this.isUnprefixed) : this;
  }
}
