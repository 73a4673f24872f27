import type { AttributeProperty, ElementPlan, Group, Part, PropertyPlan, XmlName } from './plan';

/** Of the candidates that have an element's local name, the one that takes its namespace. An exact match wins. */
export function matchName<C extends { name: XmlName | undefined }>(
  candidates: readonly C[] | undefined,
  uri: string,
  parentUri: string,
): C | undefined {
  if (candidates === undefined) return undefined;
  if (candidates.length === 1)
    return rankOf(candidates[0].name!, uri, parentUri) > 0 ? candidates[0] : undefined;
  let best: C | undefined;
  let bestRank = 0;
  for (let i = 0; i < candidates.length; i++) {
    const rank = rankOf(candidates[i].name!, uri, parentUri);
    if (rank <= bestRank) continue;
    best = candidates[i];
    bestRank = rank;
  }
  return best;
}

export function readsNamespace(name: XmlName, uri: string, parentUri: string): boolean {
  return rankOf(name, uri, parentUri) > 0;
}

function rankOf(name: XmlName, uri: string, parentUri: string): number {
  if (name.alsoReads === 'any') return 1;
  if (uri === (name.uri ?? parentUri)) return name.alsoReads === 'nothing' ? 4 : 3;
  return uri === '' && name.alsoReads === 'unqualified' ? 2 : 0;
}

/** What a group maps a part as, if anything. */
export function matchPart(
  { isAttribute, name }: Part,
  group: Group,
): AttributeProperty | ElementPlan | Group | undefined {
  if (isAttribute) return matchName(group.attributesByName.get(name.local), name.uri!, '');
  return matchName(group.childrenByName.get(name.local), name.uri ?? '', name.uri ?? '');
}

/** The property that maps a part as a scalar, if one does. */
export function propertyForPart(part: Part, group: Group): PropertyPlan | undefined {
  const mapped = matchPart(part, group);
  return mapped?.kind === 'attribute'
    ? mapped
    : mapped?.kind === 'scalarElement'
      ? mapped.property
      : undefined;
}
