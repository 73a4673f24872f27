// Changes to a description that make it fit what XSD allows, or what the writer adds.
import type { QName } from '../converters/qname';
import type { Part, XmlName } from '../metadata/plan';
import {
  anyElements,
  builtIn,
  type Content,
  type Declaration,
  identityOf,
  STRING,
  type Type,
  type Warn,
} from './model';

export const nameIn = ({ uri, local }: XmlName, parentUri: string): QName => ({
  uri: uri ?? parentUri,
  local,
});

/** Content with an attribute, or a first child, that no property maps. */
export function withPart(
  content: Content,
  part: Part,
  uri: string,
  type: Type,
  isRequired: boolean,
  isNillable = false,
): Content {
  const name = nameIn(part.name, uri);
  if (part.isAttribute)
    return { ...content, attributes: [{ name, type, isRequired }, ...content.attributes] };
  const particle = {
    elements: [{ name, type, isNillable }],
    min: Number(isRequired),
    max: 1,
    label: name.local,
  };
  return {
    ...content,
    text: undefined,
    isMixed: content.isMixed || content.text !== undefined,
    particles: [particle, ...content.particles],
  };
}

/** An element whose optional text is absent is empty. */
export function orEmpty({ simple, hint }: Extract<Type, { simple: unknown }>): Type {
  if (identityOf({ simple }) === identityOf(STRING)) return STRING;
  const empty = { ...builtIn('token'), facets: { maxLength: ['0'] } };
  return { simple: { variety: { members: [simple, empty] }, facets: {} }, hint };
}

/**
 * A validator must know an element's particle without looking ahead. So a wildcard takes the place of all that it could be
 * mistaken for, and so does a name that stands twice. https://www.w3.org/TR/xmlschema-1/#cos-nonambig
 */
export function withoutAmbiguity(content: Content, warn: Warn): Content {
  const { particles } = content;
  const seen = new Set<string>();
  const isNew = ({ name }: Declaration): boolean => seen.size < seen.add(identityOf(name)).size;
  const at = particles.findIndex(({ elements }) => elements.length === 0 || !elements.every(isNew));
  if (at < 0) return content;
  const from = particles.slice(0, at).findLastIndex(({ min, max }) => min === max && min > 0) + 1;
  if (from === particles.length - 1 && particles[from].elements.length === 0) return content;
  const { label } = particles[at];
  const others = particles.slice(from).filter((each) => each !== particles[at]);
  warn(
    label,
    `could take the elements of ${others.map((each) => each.label).join(', ')}, so these are not checked`,
  );
  return { ...content, particles: [...particles.slice(0, from), anyElements(label)] };
}
