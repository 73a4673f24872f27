import type { QName } from '../../converters/qname';
import { XSD_NAMESPACE } from '../../xml/namespaces';
import type { Node } from '../source/node';

/** A value as a schema spells it. Its node resolves its prefixes, and is where a fault in it is reported. */
export interface Literal {
  text: string;
  node: Node;
}

/** A `default` or a `fixed`. */
export interface ValueConstraint extends Literal {
  isFixed: boolean;
}

/** The facets of a type and of all its bases. */
export interface SchemaFacets {
  enumeration?: Literal[];
  /** For each step of derivation, its alternatives. */
  patterns?: Literal[][];
  /** The facets that have one value, by name. */
  limits?: Readonly<Record<string, Literal>>;
}

export interface SimpleType {
  kind: 'simple';
  name?: QName;
  doc: string[];
  /** The type that it restricts. */
  base?: SimpleType;
  variety: { builtIn: string } | { item: SimpleType } | { members: SimpleType[] };
  facets: SchemaFacets;
}

export interface ComplexType {
  kind: 'complex';
  name?: QName;
  /** Its definition, if it is from a schema. */
  node?: Node;
  doc: string[];
  isAbstract: boolean;
  /** Its complex base type, unless that is `xs:anyType`. */
  base?: ComplexType;
  isRestriction: boolean;
  isMixed: boolean;
  /** Whether it is an array of SOAP encoding, whose items may have any name. */
  isArray?: boolean;
  /** The type of its simple content. */
  text?: SimpleType;
  /** Its whole content model, and the part of it that an extension adds. */
  particle?: Particle;
  added?: Particle;
  /** With those that it inherits, which are the same objects as in its base. */
  attributes: Attribute[];
  hasAnyAttribute: boolean;
  /** The named types that have it as their base. */
  derived(): ComplexType[];
}

export type Type = SimpleType | ComplexType;

export interface Attribute {
  name: QName;
  doc: string[];
  type: SimpleType;
  isRequired: boolean;
  value?: ValueConstraint;
}

export interface Element {
  name: QName;
  /** Its declaration, if it is from a schema. */
  node?: Node;
  doc: string[];
  /** Read on demand, since a type may hold its own element. */
  type(): Type;
  isNillable: boolean;
  value?: ValueConstraint;
  /** The elements that may stand where it is named: itself unless it is abstract, and its substitution group. */
  substitutes(): Element[];
}

export interface Occurs {
  min: number;
  max: number;
}

export type Particle = Occurs &
  (
    | { kind: 'element'; element: Element; doc: string[] }
    | { kind: 'wildcard'; admits(uri: string): boolean; doc: string[] }
    | { kind: 'sequence' | 'choice' | 'all'; particles: Particle[]; name?: string }
  );

const builtIns = new Map<string, SimpleType>();

export function builtInType(builtIn: string): SimpleType {
  if (!builtIns.has(builtIn))
    builtIns.set(builtIn, { kind: 'simple', doc: [], variety: { builtIn }, facets: {} });
  return builtIns.get(builtIn)!;
}

export function complexType(parts: Partial<ComplexType>): ComplexType {
  return {
    kind: 'complex',
    doc: [],
    isAbstract: false,
    isRestriction: false,
    isMixed: false,
    attributes: [],
    hasAnyAttribute: false,
    derived: () => [],
    ...parts,
  };
}

/** An element without a substitution group. */
export function plainElement(name: QName, type: () => Type, isNillable = false): Element {
  const element: Element = { name, doc: [], type, isNillable, substitutes: () => [element] };
  return element;
}

export function sequenceOf(...parts: (Particle | undefined)[]): Particle | undefined {
  const particles = parts.filter((part) => part !== undefined);
  return particles.length > 1 ? { kind: 'sequence', particles, min: 1, max: 1 } : particles[0];
}

export const ANY_TYPE = complexType({
  name: { uri: XSD_NAMESPACE, local: 'anyType' },
  doc: ['An element that may have any attributes and any content.'],
  isMixed: true,
  particle: { kind: 'wildcard', admits: () => true, doc: [], min: 0, max: Infinity },
  hasAnyAttribute: true,
});

/** The elements and wildcards of a content model, in order. */
export function leavesOf(particle: Particle | undefined): Extract<Particle, { doc: string[] }>[] {
  if (!particle) return [];
  if (!('particles' in particle)) return [particle];
  const leaves: ReturnType<typeof leavesOf> = [];
  for (const each of particle.particles) for (const leaf of leavesOf(each)) leaves.push(leaf);
  return leaves;
}

/** The elements that may occur in a content model. */
export function elementsOf(particle: Particle | undefined): Element[] {
  return leavesOf(particle).flatMap((leaf) => (leaf.kind === 'element' ? leaf.element.substitutes() : []));
}
