import type { XmlName } from './plan';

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
