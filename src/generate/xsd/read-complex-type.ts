import { documentationOf } from '../source/documentation';
import { childrenOf, declaredName, flagOf, keyOf, type Node, requiredToken, tokenOf } from '../source/node';
import { ANY_TYPE, builtInType, type ComplexType, complexType, sequenceOf, type Type } from './components';
import { ATTRIBUTE_TAGS, readAttributes } from './read-attributes';
import { GROUP_TAGS, readParticle } from './read-particle';
import { asSimple, FACETS, restrict } from './read-simple-type';
import { isGlobal, type Reader, reportOthers } from './reader';
import { readArrayType } from './soap-encoding';

/** The `<xs:extension>` or `<xs:restriction>` of a complex type. */
export function derivationOf(node: Node): Node | undefined {
  return childrenOf(childrenOf(node, 'simpleContent', 'complexContent')[0], 'extension', 'restriction')[0];
}

export function readComplexType(node: Node, reader: Reader): ComplexType {
  const derivation = derivationOf(node);
  const array = derivation && readArrayType(node, derivation, reader);
  if (array) return array;
  const body = derivation ?? node;
  const content = derivation?.parent ?? node;
  reportOthers(
    body,
    [...GROUP_TAGS, ...ATTRIBUTE_TAGS, ...(derivation ? ['simpleType', ...FACETS] : [])],
    reader,
  );

  if (derivation) reportOthers(node, [content.local], reader);

  const base = derivation ? reader.namedType(derivation, requiredToken(derivation, 'base')) : ANY_TYPE;
  const isRestriction = derivation?.local !== 'extension';
  const extended = base.kind === 'complex' && !isRestriction ? base : undefined;
  const own = readParticle(childrenOf(body, ...GROUP_TAGS)[0], reader);
  const declared = readAttributes(body, reader);
  const inherited = base.kind === 'complex' ? base.attributes : [];
  const attributes = new Map([
    ...inherited.map((each) => [keyOf(each.name), each] as const),
    ...declared.uses,
  ]);
  const text =
    content.local === 'simpleContent' ? textOf(base, body, reader) : own ? undefined : extended?.text;

  const type = complexType({
    name: isGlobal(node) ? { ...reader.set.nameOf(node), local: declaredName(node) } : undefined,
    node,
    doc: documentationOf(node),
    isAbstract: flagOf(node, 'abstract'),
    base: base.kind === 'complex' && base !== ANY_TYPE ? base : undefined,
    isRestriction,
    text: text ?? (base.kind === 'simple' && !own ? base : undefined),
    isMixed:
      !text &&
      (extended?.isMixed || flagOf(tokenOf(content, 'mixed') === undefined ? node : content, 'mixed')),
    particle: text ? undefined : sequenceOf(extended?.particle, own),
    added: own,
    attributes: [...attributes.values()].filter((attribute) => attribute !== undefined),
    hasAnyAttribute: declared.hasWildcard || extended?.hasAnyAttribute === true,
    derived: () => reader.derivedFrom(node),
  });
  return reader.set.replaced.has(node) && type.base ? inPlaceOfBase(type, type.base) : type;
}

function textOf(base: Type, derivation: Node, reader: Reader): ComplexType['text'] {
  const [inline] = childrenOf(derivation, 'simpleType');
  const inherited = base.kind === 'simple' ? base : (base.text ?? builtInType('string'));
  return restrict(inline ? asSimple(reader.type(inline), inline) : inherited, derivation);
}

/** A redefinition is no subtype of the original: it takes its place. */
function inPlaceOfBase(type: ComplexType, original: ComplexType): ComplexType {
  return {
    ...type,
    doc: type.doc.length > 0 ? type.doc : original.doc,
    base: original.base,
    isRestriction: type.isRestriction || original.isRestriction,
    added: sequenceOf(original.added, type.added),
  };
}
