import { isAsyncIterable, isIterable, openIterator } from '../input/iterables';
import { setOwn } from '../xml/set-own';
import type { AnyClass, Class } from './class';
import { type ChoiceValue, classOf, formOf } from './item';
import type { ClassPlan, Instance, PropertyPlan } from './plan';
import { planOf } from './plan-of';

type InitValue<V> = V extends Date | Uint8Array
  ? V
  : V extends readonly (infer Item)[]
    ? readonly InitValue<Item>[] | (Iterable<InitValue<Item>> & object) | AsyncIterable<InitValue<Item>>
    : V extends AsyncIterable<infer Item>
      ? AsyncIterable<InitValue<Item>>
      : V extends object
        ? V | Init<V>
        : V;

/** The plain data of a class: its properties without its methods, each of them optional, all the way down. */
export type Init<T> = {
  [K in keyof T as T[K] extends (...args: never[]) => unknown ? never : K]?: InitValue<T[K]>;
};

/**
 * An instance from plain data. Nested objects become instances, initialisers stay, and a list that is left out is `[]`.
 * Nothing is checked until the instance is encoded.
 *
 * @example
 * create(Order, { id: '7', customer: { name: 'Ada' }, lines: [{ sku: 'A', quantity: 1 }] });
 */
export function create<T extends object>(target: Class<T>, data: NoInfer<Init<T>>): T {
  return instantiate(planOf(target as AnyClass), data) as T;
}

function instantiate(plan: ClassPlan, data: object): Instance {
  const instance = new (plan.target as Class<Instance>)();
  for (const [key, value] of Object.entries(data)) {
    const property = plan.propertiesByKey.get(key);
    if (value !== undefined) setOwn(instance, key, property ? convert(property, value) : value);
  }
  for (const { key, many, role } of plan.properties) {
    if (instance[key] === undefined && (many || role === 'anyAttributes')) instance[key] = many ? [] : {};
  }
  return instance;
}

function convert(property: PropertyPlan, value: unknown): unknown {
  if (!property.many) return convertItem(property, value);
  if (Array.isArray(value)) return value.map((item) => convertItem(property, item));
  if (isAsyncIterable(value)) return { [Symbol.asyncIterator]: () => convertAsync(property, value) };
  if (isIterable(value)) return { [Symbol.iterator]: () => convertLazily(property, value) };
  return value;
}

function* convertLazily(property: PropertyPlan, items: Iterable<unknown>): Iterator<unknown> {
  for (const item of items) yield convertItem(property, item);
}

/** Not a generator, which could not pass on a request to close while it waits. */
function convertAsync(property: PropertyPlan, items: AsyncIterable<unknown>): AsyncIterator<unknown> {
  const { next, close } = openIterator(items);
  const convert = (result: IteratorResult<unknown>): IteratorResult<unknown> =>
    result.done ? result : { value: convertItem(property, result.value) };
  return {
    next: async () => convert(await next()),
    return: () => close().then(() => ({ done: true, value: undefined })),
  };
}

function convertItem(property: PropertyPlan, item: unknown): unknown {
  const form = property.role === 'elements' ? formOf(property, item) : undefined;
  const embed = typeof form === 'object' ? form.embed : undefined;
  if (!embed) return item;
  const embedded = (value: unknown): unknown =>
    typeof value === 'object' && value !== null && !classOf(value) ? instantiate(embed, value) : value;
  return property.isChoice
    ? { ...(item as ChoiceValue), value: embedded((item as ChoiceValue).value) }
    : embedded(item);
}
