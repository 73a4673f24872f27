// The one way through the lists, dictionaries and choices of an instance. Only the binder and the writer have loops of their own.
import { entriesOf, isDictionary, isMap, setEntry } from './dictionary';
import { caseNameOf, type Container, containerOf, formOf } from './kinds';
import { isList, type List, mapList } from './values';
import type { Form, Instance, PropertyPlan } from './plan';

/** One of the values that a property holds. */
export interface Item {
  /** As the property holds it; in a choice, `{ kind, value }`. */
  readonly held: unknown;
  /** What stands in the XML; in a choice, the `value`. */
  readonly value: unknown;
  /** It has none if it fits none of the property's forms. */
  readonly form: Form | undefined;
  /** Its place in a list, or -1. */
  readonly index: number;
  /** Its key in a dictionary. */
  readonly key?: unknown;
}

interface MapItemsOptions {
  /** For a value that may be in another container than its property declares. */
  container?: Container;
  /** A choice whose value is replaced keeps only its `kind`. */
  dropsOtherKeys?: boolean;
}

export function itemOf(property: PropertyPlan, held: unknown, index = -1, key?: unknown): Item {
  const value = property.kind === 'choice' ? (held as Instance | null)?.value : held;
  return { held, value, form: formOf(property, held), index, key };
}

/** Whether a value is in the container that its property declares. One that is not counts as a single item. */
export function fitsContainer(property: PropertyPlan, value: unknown): boolean {
  return containerFor(containerOf(property), value) === containerOf(property);
}

/**
 * A property's value with what `replace` gives for each item's `value`. It is the same object if nothing has changed.
 * A list that is no array stays lazy.
 */
export function mapItems(
  property: PropertyPlan,
  value: unknown,
  replace: (item: Item) => unknown,
  { container = containerOf(property), dropsOtherKeys }: MapItemsOptions = {},
): unknown {
  const one = (item: Item): unknown => {
    const held = item.held as Instance;
    const next = replace(item);
    if (Object.is(next, item.value)) return held;
    if (property.kind !== 'choice') return next;
    return dropsOtherKeys ? { kind: held.kind, value: next } : { ...held, value: next };
  };
  switch (containerFor(container, value)) {
    case 'single':
      return one(itemOf(property, value));
    case 'list':
      return mapList(value as List, (held, index) => one(itemOf(property, held, index)));
    case 'dictionary': {
      const items = itemsOf(property, value);
      const next = items.map((item) => [item.key as string, one(item)] as const);
      if (next.every(([, held], i) => held === items[i].held)) return value;
      return isMap(value) ? new Map(next) : Object.fromEntries(next);
    }
  }
}

/** The items of a property's value. A list that is no array may be read only once, so it counts as a single item. */
export function itemsOf(property: PropertyPlan, value: unknown): Item[] {
  if (property.many && Array.isArray(value))
    return [...value].map((held, index) => itemOf(property, held, index));
  const entries = containerOf(property) === 'dictionary' ? entriesOf(value) : undefined;
  return entries?.map(([key, held]) => itemOf(property, held, -1, key)) ?? [itemOf(property, value)];
}

/** A new value for a property, in the container that it declares. */
export function collect(property: PropertyPlan, items: readonly Pick<Item, 'held' | 'key'>[]): unknown {
  switch (containerOf(property)) {
    case 'single':
      return items[0]?.held;
    case 'list':
      return items.map(({ held }) => held);
    case 'dictionary': {
      const dictionary = property.kind === 'map' && !property.map.isRecord ? new Map<string, unknown>() : {};
      for (const { key, held } of items) setEntry(dictionary, key as string, held);
      return dictionary;
    }
  }
}

/** A value as its property holds it. */
export function heldAs(property: PropertyPlan, form: Form, value: unknown): unknown {
  return property.kind === 'choice' ? { kind: caseNameOf(form), value } : value;
}

function containerFor(declared: Container, value: unknown): Container {
  return (declared === 'list' ? isList(value) : declared === 'dictionary' && isDictionary(value))
    ? declared
    : 'single';
}
