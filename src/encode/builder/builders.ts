import type { AnyClass } from '../../metadata/class';

/**
 * The key of a method with which a value writes itself. What the method returns goes through `build`.
 *
 * @example
 * class User {
 *   [toXml]() { return element('user', { id: this.id }, this.name); }
 * }
 */
export const toXml: unique symbol = Symbol.for('saxbind.toXml');

type Builder = (value: never) => unknown;

/** By prototype. */
const registered = new WeakMap<object, Builder>();
const derived = new WeakMap<object, Builder>();
let isAnyKnown = false;

/** Says how the instances of a class, and of its subclasses, are written. It suits a class that is not yours to edit. */
export function registerBuilder<T extends object>(target: AnyClass<T>, builder: (value: T) => unknown): void {
  registered.set(target.prototype as object, builder);
  isAnyKnown = true;
}

/** The same for `@XmlBuilder`, which a registered builder goes before. */
export function deriveBuilder(target: AnyClass, builder: Builder): void {
  derived.set(target.prototype as object, builder);
  isAnyKnown = true;
}

/** What writes a value in place of its property decorators, if anything does. */
export function builderOf(value: object): ((value: object) => unknown) | undefined {
  const own = (value as { [toXml]?: unknown })[toXml];
  if (typeof own === 'function') return () => own.call(value) as unknown;
  return isAnyKnown ? (inherited(registered, value) ?? inherited(derived, value)) : undefined;
}

function inherited(
  builders: WeakMap<object, Builder>,
  value: object,
): ((value: object) => unknown) | undefined {
  for (
    let prototype = Object.getPrototypeOf(value) as object | null;
    prototype;
    prototype = Object.getPrototypeOf(prototype) as object | null
  ) {
    const builder = builders.get(prototype);
    if (builder) return builder as (value: object) => unknown;
  }
  return undefined;
}
