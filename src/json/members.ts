import { isAsyncIterable } from '../input/iterables';
import { classOf } from '../metadata/class';
import { planOf } from '../metadata/plan-of';

/** The members of an object that are written: for a mapped instance, those of its mapping. */
export function membersOf(value: object): [key: string, member: unknown][] {
  const target = Array.isArray(value) ? undefined : classOf(value);
  const properties = target ? planOf(target).properties : [];
  if (properties.length === 0) return Object.entries(value);
  return properties.map(({ key }) => [key, (value as Record<string, unknown>)[key]]);
}

/** The keys that lead to the first async iterable in a value, if it has one. */
export function findStream(value: unknown, seen = new Set<object>()): string[] | undefined {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || seen.has(value))
    return undefined;
  if (isAsyncIterable(value)) return [];
  seen.add(value);
  for (const [key, member] of membersOf(value)) {
    const path = findStream(member, seen);
    if (path) return [key, ...path];
  }
  return undefined;
}
