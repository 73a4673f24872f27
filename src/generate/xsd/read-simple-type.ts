import { findAttribute } from '../../tree/lookups';
import { documentationOf } from '../source/documentation';
import { childrenOf, faultAt, type Node, tokensOf } from '../source/node';
import type { Literal, SimpleType, Type } from './components';
import { isGlobal, type Reader, reportOthers } from './reader';

const LIMITS = [
  ...['length', 'minLength', 'maxLength', 'totalDigits', 'fractionDigits', 'whiteSpace'],
  ...['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'],
];
export const FACETS = ['enumeration', 'pattern', ...LIMITS];

export function readSimpleType(node: Node, reader: Reader): SimpleType {
  const [derivation] = childrenOf(node, 'restriction', 'list', 'union');
  if (!derivation) throw faultAt(node, `<${node.name}> needs a restriction, a list or a union`);
  reportOthers(derivation, ['simpleType', ...FACETS], reader);
  return {
    kind: 'simple',
    ...derive(derivation, reader),
    name: isGlobal(node) ? reader.set.nameOf(node) : undefined,
    doc: documentationOf(node),
  };
}

function derive(node: Node, reader: Reader): Pick<SimpleType, 'base' | 'variety' | 'facets'> {
  if (node.local === 'union') {
    const members = [
      ...(tokensOf(node, 'memberTypes') ?? []).map((name) => reader.namedType(node, name)),
      ...childrenOf(node, 'simpleType').map((child) => reader.type(child)),
    ].map((member) => asSimple(member, node));
    if (members.length === 0) throw faultAt(node, `<${node.name}> has no member types`);
    return { variety: { members }, facets: {} };
  }
  const attribute = node.local === 'list' ? 'itemType' : 'base';
  const base = reader.simpleTypeAt(node, attribute);
  if (!base) throw faultAt(node, `<${node.name}> needs the attribute ${attribute}, or a simple type in it`);
  return node.local === 'list' ? { variety: { item: base }, facets: {} } : { ...restrict(base, node), base };
}

export function asSimple(type: Type, node: Node): SimpleType {
  if (type.kind === 'simple') return type;
  throw faultAt(node, `<${node.name}> needs a simple type, but ${type.name?.local} is a complex one`);
}

/** A type with the facets of an `<xs:restriction>` on top of its own. */
export function restrict(base: SimpleType, node: Node): SimpleType {
  if (childrenOf(node, ...FACETS).length === 0) return base;
  const enumeration = childrenOf(node, 'enumeration').map(literalOf);
  const patterns = childrenOf(node, 'pattern').map(literalOf);
  const limits = Object.fromEntries(
    childrenOf(node, ...LIMITS).map((facet) => [facet.local, literalOf(facet)]),
  );
  const facets = {
    enumeration: enumeration.length > 0 ? enumeration : base.facets.enumeration,
    patterns: [...(base.facets.patterns ?? []), ...(patterns.length > 0 ? [patterns] : [])],
    limits: { ...base.facets.limits, ...limits },
  };
  return { kind: 'simple', doc: [], base, variety: base.variety, facets };
}

function literalOf(node: Node): Literal {
  const text = findAttribute(node, 'value');
  if (text === undefined) throw faultAt(node, `<${node.name}> needs the attribute value`);
  return { text, node };
}
