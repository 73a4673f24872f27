import { orderedClusters } from '../model/clusters';
import { keyOf, type Node } from '../source/node';
import { type Element, type Particle, sequenceOf } from '../xsd/components';

/**
 * The content model that some rows of children suggest. Names that take turns in one row share a repeated choice, so
 * that their order is kept. Names that only come in another order in another row do not.
 */
export function inferContent(
  rows: readonly Node[][],
  elementOf: (child: Node) => Element,
): Particle | undefined {
  const examples = new Map(rows.flat().map((child) => [keyOf(child), child]));
  const sequences = rows.map((row) => row.map(keyOf));
  const turns = new Map([...examples.keys()].map((key) => [key, new Set<string>()]));
  for (const sequence of sequences) {
    for (const cluster of orderedClusters(predecessors([sequence])))
      cluster.forEach((key, index) => turns.get(key)!.add(cluster.at(index - 1)!));
  }
  const groups = new Map(
    orderedClusters(turns).flatMap((group) => group.map((key) => [key, group] as const)),
  );
  const grouped = sequences.map((sequence) => sequence.map((key) => groups.get(key)!));
  const tallies = grouped.map(tally);

  const leaf = (key: string): Particle => ({
    kind: 'element',
    element: elementOf(examples.get(key)!),
    doc: [],
    min: 1,
    max: 1,
  });
  const particles = orderedClusters(predecessors(grouped))
    .flat()
    .map((group): Particle => {
      const counts = tallies.map((each) => each.get(group) ?? 0);
      const isList = counts.some((count) => count > 1);
      const occurs = { min: isList || counts.includes(0) ? 0 : 1, max: isList ? Infinity : 1 };
      return { kind: 'choice', particles: group.map(leaf), ...occurs };
    });
  return sequenceOf(...particles);
}

function predecessors<K>(sequences: readonly K[][]): Map<K, Set<K>> {
  const before = new Map<K, Set<K>>();
  for (const sequence of sequences) {
    sequence.forEach((key, index) => {
      if (!before.has(key)) before.set(key, new Set());
      if (index > 0) before.get(key)!.add(sequence[index - 1]);
    });
  }
  return before;
}

function tally<K>(keys: readonly K[]): Map<K, number> {
  const counts = new Map<K, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}
