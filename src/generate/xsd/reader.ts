import type { QName } from '../../converters/qname';
import { findAttribute } from '../../tree/lookups';
import { childrenOf, type Node, tokenOf } from '../source/node';
import type { Warnings } from '../source/warnings';
import type { ComplexType, Element, SimpleType, Type, ValueConstraint } from './components';
import type { References } from './references';
import type { SchemaSet } from './schema-set';

/** What reading one kind of component needs of the others. */
export interface Reader {
  readonly set: SchemaSet;
  readonly references: References;
  readonly warnings: Warnings;
  /** The type that a name at a node refers to. */
  namedType(node: Node, written: string): Type;
  /** The simple type that an attribute of a node names, or else the one that the node holds. */
  simpleTypeAt(node: Node, attribute: string): SimpleType | undefined;
  type(definition: Node): Type;
  element(declaration: Node): Element;
  /** What stands for an element that is referred to but not defined. */
  undeclaredElement(name: QName): Element;
  derivedFrom(definition: Node): ComplexType[];
  /** A global element and all that may stand for it, directly or not. */
  substitutionGroup(head: Node): Node[];
  /** Runs a step that must not lead back to the same definition. */
  guarded<T>(definition: Node, read: () => T): T;
}

export function isGlobal({ parent }: Node): boolean {
  return parent!.local === 'schema' || parent!.local === 'redefine';
}

/** The namespace of an element or attribute declaration. */
export function namespaceOf(declaration: Node, { set }: Reader): string {
  const schema = set.schemaOf(declaration);
  const form = tokenOf(declaration, 'form') ?? tokenOf(schema.node, `${declaration.local}FormDefault`);
  return isGlobal(declaration) || form === 'qualified' ? schema.namespace : '';
}

export function valueConstraintOf(node: Node): ValueConstraint | undefined {
  const fixed = findAttribute(node, 'fixed');
  const text = fixed ?? findAttribute(node, 'default');
  return text === undefined ? undefined : { text, node, isFixed: fixed !== undefined };
}

/** Warns of the children that the caller does not read. */
export function reportOthers(node: Node, known: readonly string[], { warnings }: Reader): void {
  for (const child of childrenOf(node)) {
    if (child.local === 'annotation' || known.includes(child.local)) continue;
    const problem = ['key', 'keyref', 'unique'].includes(child.local)
      ? 'is not checked by the classes; the schema option checks it'
      : `is not part of XSD 1.0 in <${node.name}>, and is left out`;
    warnings.add(child, `<${child.name}> ${problem}`);
  }
}
