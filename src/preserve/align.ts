import { append } from '../xml/append';
import type { KeptItem } from './items';
import { type Origin } from './kept';

/** One position in a property's sequence. Without `origin` it is new, and without `item` it is gone. */
export interface Placement {
  origin?: Origin;
  item?: KeptItem;
  /** Where this very value was read, if it was. */
  from?: Origin;
}

/**
 * Lays a property's values over the places that it was read from. Values that are still there share the places
 * they had, in their new order; a new value takes a freed place if one is next, and is inserted if not.
 */
export function align(origins: Origin[], items: KeptItem[]): Placement[] {
  const sources = findSources(origins, items);
  const taken = new Set(sources);
  const steps: Placement[] = [];
  let next = 0;
  for (const [index, item] of items.entries()) {
    const from = sources[index];
    if (from) while (!taken.has(origins[next])) steps.push({ origin: origins[next++] });
    const fills = from !== undefined || (next < origins.length && !taken.has(origins[next]));
    steps.push({ origin: fills ? origins[next++] : undefined, item, from });
  }
  while (next < origins.length) steps.push({ origin: origins[next++] });
  return steps;
}

/** The same for a map, in which a key keeps its place and new keys come last. */
export function alignEntries(origins: Origin[], items: KeptItem[]): Placement[] {
  const left = new Map(items.map((item) => [item.key, item]));
  const steps = origins.map((origin): Placement => {
    const item = origin.was && left.get(origin.was.key);
    if (item) left.delete(item.key);
    return { origin, item };
  });
  return [...steps, ...[...left.values()].map((item) => ({ item }))];
}

/** Among equal values, one that kept its distance from the start or the end is the one that was there. */
function findSources(origins: Origin[], items: KeptItem[]): (Origin | undefined)[] {
  const sources = new Array<Origin | undefined>(items.length).fill(undefined);
  const shift = origins.length - items.length;
  const shortest = Math.min(origins.length, items.length);
  const pair = (item: number, origin: number): boolean => {
    const isSame = origins[origin].was?.identity === items[item].identity;
    if (isSame) sources[item] = origins[origin];
    return isSame;
  };
  let head = 0;
  while (head < shortest && (pair(head, head) || shift === 0)) head++;
  for (let tail = 1; tail <= shortest - head && pair(items.length - tail, origins.length - tail);) tail++;

  const paired = new Set(sources);
  const free = new Map<unknown, Origin[]>();
  for (const origin of origins.toReversed())
    if (origin.was && !paired.has(origin)) append(free, origin.was.identity, origin);
  return sources.map((moved, index) => moved ?? free.get(items[index].identity)?.pop());
}
