// What a schema says, as data that belongs to no file yet.
import type { QName } from '../converters/qname';

export interface SimpleType {
  variety: { builtIn: string } | { item: SimpleType } | { members: SimpleType[] };
  /** By name, as a schema spells them. A value must match all of the patterns. */
  facets: Record<string, string[]>;
}

/** A simple type with the name that it would like, a named complex type, or an anonymous one. */
export type Type = { simple: SimpleType; hint: string } | { named: QName } | { content: Content };

/** An element or an attribute. */
export interface Declaration {
  name: QName;
  type: Type;
  isNillable?: boolean;
}

export type Attribute = Declaration & { isRequired: boolean };

/** One of some elements, or without any, a wildcard. `label` is the property that it stands for. */
export interface Particle {
  elements: Declaration[];
  min: number;
  max: number;
  label: string;
}

export interface Content {
  attributes: Attribute[];
  hasAnyAttribute: boolean;
  /** The type of simple content. */
  text: Type | undefined;
  isMixed: boolean;
  particles: Particle[];
}

export interface ComplexType {
  name: QName;
  isAbstract: boolean;
  /** For an extension, `content` is what it adds. */
  base?: { name: QName; by: 'extension' | 'restriction' };
  content: Content;
}

/** Tells that a property, or a class, has something that XSD cannot say. */
export type Warn = (label: string, problem: string) => void;

export const NO_CONTENT: Content = {
  attributes: [],
  hasAnyAttribute: false,
  text: undefined,
  isMixed: false,
  particles: [],
};

export const anyElements = (label: string): Particle => ({ elements: [], min: 0, max: Infinity, label });

export const ANY_CONTENT: Content = {
  ...NO_CONTENT,
  hasAnyAttribute: true,
  isMixed: true,
  particles: [anyElements('')],
};

export const builtIn = (name: string): SimpleType => ({ variety: { builtIn: name }, facets: {} });

export const STRING: Type = { simple: builtIn('string'), hint: '' };

/** Equal for two parts of a schema that say the same. */
export function identityOf(part: unknown): string {
  return JSON.stringify(part, (key, value: unknown) =>
    key === 'hint' || key === 'label' ? undefined : value,
  );
}
