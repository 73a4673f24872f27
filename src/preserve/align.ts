import { append } from '../xml/append';
import type { KeptItem } from './items';
import { type Slot } from './kept';

/** One position in a property's sequence. Without `slot` it is new, and without `item` it is gone. */
export interface Step {
  slot?: Slot;
  item?: KeptItem;
  /** Where this very value was read, if it was. */
  from?: Slot;
}

/**
 * Lays a property's values over the places that it was read from. Values that are still there share the places
 * they had, in their new order; a new value takes a freed place if one is next, and is inserted if not.
 */
export function align(slots: Slot[], items: KeptItem[]): Step[] {
  const origins = findOrigins(slots, items);
  const taken = new Set(origins);
  const steps: Step[] = [];
  let next = 0;
  for (const [index, item] of items.entries()) {
    const from = origins[index];
    if (from) while (!taken.has(slots[next])) steps.push({ slot: slots[next++] });
    const fills = from !== undefined || (next < slots.length && !taken.has(slots[next]));
    steps.push({ slot: fills ? slots[next++] : undefined, item, from });
  }
  while (next < slots.length) steps.push({ slot: slots[next++] });
  return steps;
}

/** The same for a map, in which a key keeps its place and new keys come last. */
export function alignEntries(slots: Slot[], items: KeptItem[]): Step[] {
  const left = new Map(items.map((item) => [item.key, item]));
  const steps = slots.map((slot): Step => {
    const item = slot.was && left.get(slot.was.key);
    if (item) left.delete(item.key);
    return { slot, item };
  });
  return [...steps, ...[...left.values()].map((item) => ({ item }))];
}

/** Among equal values, one that kept its distance from the start or the end is the one that was there. */
function findOrigins(slots: Slot[], items: KeptItem[]): (Slot | undefined)[] {
  const origins = new Array<Slot | undefined>(items.length).fill(undefined);
  const shift = slots.length - items.length;
  const shortest = Math.min(slots.length, items.length);
  const pair = (item: number, slot: number): boolean => {
    const isSame = slots[slot].was?.identity === items[item].identity;
    if (isSame) origins[item] = slots[slot];
    return isSame;
  };
  let head = 0;
  while (head < shortest && (pair(head, head) || shift === 0)) head++;
  for (let tail = 1; tail <= shortest - head && pair(items.length - tail, slots.length - tail);) tail++;

  const paired = new Set(origins);
  const free = new Map<unknown, Slot[]>();
  for (const slot of slots.toReversed())
    if (slot.was && !paired.has(slot)) append(free, slot.was.identity, slot);
  return origins.map((origin, index) => origin ?? free.get(items[index].identity)?.pop());
}
