import { messageOf } from '../errors/describe';
import { validationError } from '../errors/issue-list';
import { XmlDefinitionError } from '../errors/xml-error';
import { NOWHERE } from '../errors/xml-issue';
import { setOwn } from '../xml/set-own';
import { type AnyClass, type Class, classOf, type Constructor } from './class';
import { isDictionary } from './dictionary';
import { blankInstance, constructed } from './instantiate';
import { hasEmbeds, isCollection } from './kinds';
import type { ClassPlan, Instance, PropertyPlan } from './plan';
import { planForData, planOf } from './plan-of';
import { collect, fitsContainer, type Item, itemsOf, mapItems } from './traverse';

type InitValue<V> = V extends Date | Uint8Array
  ? V
  : V extends ReadonlyMap<string, infer Value>
    ? ReadonlyMap<string, InitValue<Value>> | Record<string, InitValue<Value>>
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
 * Nothing is checked until the instance is encoded, except by a class's `construct`.
 *
 * @example
 * create(Order, { id: '7', customer: { name: 'Ada' }, lines: [{ sku: 'A', quantity: 1 }] });
 */
export function create<T extends object>(target: Constructor<T>, data: NoInfer<Init<T>>): T;
/** The same for a class whose constructor is private. */
export function create<T extends object>(target: Class<T>, data: NoInfer<Init<T>>): T;
export function create<T extends object>(target: Class<T>, data: NoInfer<Init<T>>): T {
  return instantiate(planOf(target as AnyClass), data) as T;
}

function instantiate(declared: ClassPlan, data: object): Instance {
  const plan = planForData(data, declared);
  const instance = blankInstance(plan);
  for (const { key, absence, isComputed } of plan.properties)
    if (absence.clears && !isComputed) instance[key] = undefined;
  for (const [key, value] of Object.entries(data)) {
    const property = plan.propertiesByKey.get(key);
    if (value !== undefined) setOwn(instance, key, property ? convert(property, value) : value);
  }
  for (const property of plan.properties) {
    const { key, kind, absence } = property;
    if (instance[key] !== undefined || absence.staysUndefined) continue;
    if (isCollection(property)) instance[key] = collect(property, []);
    else if (kind === 'anyAttributes') instance[key] = {};
  }
  if (!plan.construct) return instance;
  try {
    return constructed(plan, instance);
  } catch (error) {
    if (error instanceof XmlDefinitionError) throw error;
    const path = `/${(plan.root?.name ?? plan.typeName).local}`;
    const message = messageOf(error);
    throw validationError([{ code: 'rule', rule: 'construct', message, path, property: '', ...NOWHERE }]);
  }
}

function convert(property: PropertyPlan, given: unknown): unknown {
  const isCopied = property.many ? Array.isArray(given) : isCollection(property) && isDictionary(given);
  // The instance gets an array or a dictionary of its own.
  const own = isCopied ? collect(property, itemsOf(property, given)) : given;
  return hasEmbeds(property) && fitsContainer(property, own) ? mapItems(property, own, instanceFor) : own;
}

function instanceFor({ form, value }: Item): unknown {
  const isData = typeof value === 'object' && value !== null && !classOf(value);
  return isData && form?.kind === 'classElement' ? instantiate(form.embed, value) : value;
}
