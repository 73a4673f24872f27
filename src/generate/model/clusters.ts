/**
 * Groups the keys that lead to each other, and puts each group after those that it leads to. Otherwise the order of
 * the keys stays. This is Tarjan's algorithm, with a stack of its own because a choice may have thousands of names.
 */
export function orderedClusters<K>(edges: ReadonlyMap<K, ReadonlySet<K>>): K[][] {
  const rank = new Map([...edges.keys()].map((key, index) => [key, index]));
  const clusters: K[][] = [];
  const pending: K[] = [];
  /** For a pending key, the lowest place in `pending` that it leads to; for a finished one, Infinity. */
  const lowest = new Map<K, number>();
  const path: { key: K; place: number; targets: Iterator<K, undefined> }[] = [];
  const enter = (key: K): void => {
    lowest.set(key, pending.length);
    path.push({ key, place: pending.push(key) - 1, targets: edges.get(key)!.values() });
  };

  for (const start of edges.keys()) {
    if (!lowest.has(start)) enter(start);
    while (path.length > 0) {
      const { key, place, targets } = path.at(-1)!;
      const next = targets.next();
      if (!next.done) {
        if (!lowest.has(next.value)) enter(next.value);
        continue;
      }
      path.pop();
      for (const target of edges.get(key)!) lowest.set(key, Math.min(lowest.get(key)!, lowest.get(target)!));
      if (lowest.get(key)! < place) continue;
      const cluster = pending.splice(place);
      for (const member of cluster) lowest.set(member, Infinity);
      clusters.push(cluster.sort((a, b) => rank.get(a)! - rank.get(b)!));
    }
  }
  return clusters;
}
