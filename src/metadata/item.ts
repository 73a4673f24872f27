import { ANY_KIND, type ClassPlan, type ElementPlan, type PropertyPlan, TEXT_KIND } from './plan';
import { planOf } from './plan-of';
import type { AnyClass } from './class';

/** A value of a choice. */
export interface ChoiceValue {
  kind: string;
  value: unknown;
}

/** What writes one of a property's values: one of its elements, or text, or an unmapped element. */
export type Form = ElementPlan | typeof TEXT_KIND | typeof ANY_KIND;

/** The form of one value of a property, or `undefined` if it has none. */
export function formOf(property: PropertyPlan, item: unknown): Form | undefined {
  const { elements, group } = property;
  if (property.isChoice) {
    const kind = (item as ChoiceValue | null)?.kind;
    if (kind === TEXT_KIND) return group.text === property ? kind : undefined;
    if (kind === ANY_KIND) return group.anyElements === property ? kind : undefined;
    return elements.find((element) => element.kind === kind);
  }
  if (elements.length === 0) return property.role === 'text' ? TEXT_KIND : ANY_KIND;
  if (elements.length === 1 || item === null) return elements[0];
  // The most derived class that the value is an instance of.
  let best: ElementPlan | undefined;
  for (const element of elements) {
    const { target } = element.embed!;
    if (item instanceof target && (!best || target.prototype instanceof best.embed!.target)) best = element;
  }
  return best;
}

/** The value that an item's element holds. */
export function payloadOf(property: PropertyPlan, item: unknown): unknown {
  return property.isChoice ? (item as ChoiceValue).value : item;
}

/** The class of an object, or `undefined` for a plain one. A document may have given it a property named `constructor`. */
export function classOf(value: object): AnyClass | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const target: unknown = prototype && Object.getPrototypeOf(prototype) && prototype.constructor;
  // The constructor of a generator is not a function.
  return typeof target === 'function' ? (target as AnyClass) : undefined;
}

/** The plan for a value where a class is declared: a subclass has its own, and a plain object takes the declared one. */
export function actualPlan(value: unknown, declared: ClassPlan): ClassPlan | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Object.getPrototypeOf(value) === declared.target.prototype) return declared;
  const target = classOf(value);
  if (!target) return declared;
  return value instanceof declared.target ? planOf(target) : undefined;
}

/** Whether a value leaves its property out. `null` does, unless it is written as `xsi:nil`. */
export function isAbsent(property: PropertyPlan, value: unknown): boolean {
  if (value === null) return property.many || property.isChoice || !property.elements[0]?.nillable;
  return value === undefined;
}
