import type { QName } from '../../converters/qname';
import { localOf, prefixOf } from '../../xml/names';
import { missingFile } from '../source/files';
import { faultAt, type Node, resolveName, tokenOf } from '../source/node';
import type { Warnings } from '../source/warnings';
import type { SchemaSet, Space } from './schema-set';

/** Finds the definitions that qualified names in a schema refer to. */
export class References {
  constructor(
    readonly set: SchemaSet,
    private readonly warnings: Warnings,
    /** Services publish WSDLs with dangling references, and their users cannot mend them. */
    readonly isLenient: boolean,
  ) {}

  nameAt(node: Node, written: string): QName {
    const name = resolveName(node, written);
    if (!name) throw faultAt(node, `the prefix ${prefixOf(written)} of ${written} is not declared`);
    if (name.uri !== '' || node.local === 'part') return name;
    const schema = this.set.schemaOf(node);
    return tokenOf(schema.node, 'targetNamespace') === undefined ? { ...name, uri: schema.namespace } : name;
  }

  /** The definition, if there is one. A redefinition that builds on its own name means the original. */
  find(space: Space, node: Node, written: string): Node | undefined {
    const found = resolveName(node, written) && this.set.find(space, this.nameAt(node, written));
    // The parts of hand-written WSDLs often get the prefix wrong.
    if (node.local === 'part') return found ?? this.set.findByLocal(space, localOf(written));
    if (node.local === 'element' || node.local === 'attribute') return found;
    for (let version = found; version; version = this.set.replaced.get(version))
      if (this.set.replaced.has(version) && isWithin(node, version)) return this.set.replaced.get(version);
    return found;
  }

  /** Reports a name without a definition, where `outcome` says what is done in its place if that is no fault. */
  dangling(space: Space, node: Node, written: string, outcome: string): void {
    const uri = resolveName(node, written) && this.nameAt(node, written).uri;
    const problem = this.undefinedName(space, written, uri);
    if (!this.isLenient) throw faultAt(node, problem);
    this.warnings.add(node, `${problem}; ${outcome}`);
  }

  /** Says that a name has no definition, and why if that is known. */
  undefinedName(space: Space, written: string, uri: string | undefined): string {
    const problem = `the ${space === 'attributeGroup' ? 'attribute group' : space} ${written} is not defined`;
    if (uri === undefined) return `${problem}: its prefix is not declared`;
    const missing = this.set.missing.find(({ namespace }) => namespace === uri);
    if (missing) return `${problem}: ${missingFile(missing.reference)}`;
    const fix =
      this.set.unlocated.has(uri) && !this.set.hasNamespace(uri)
        ? `, whose import names no file; give that file too, or write --location ${uri}=FILE (the locations option)`
        : '';
    return `${problem} in ${uri === '' ? 'no namespace' : `the namespace ${uri}`}${fix}`;
  }
}

function isWithin(node: Node | undefined, ancestor: Node): boolean {
  return node !== undefined && (node === ancestor || isWithin(node.parent, ancestor));
}
