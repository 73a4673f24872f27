/** A class that can be called with `new`. */
export type Constructor<T extends object = object> = new (...args: never[]) => T;

/**
 * A class whose constructor is private or protected, and so matches no signature. `apply` keeps plain functions out.
 */
type Guarded<T> = { prototype: T } & Pick<NewableFunction, 'apply'> & NewableFunction;

/** A class that saxbind makes instances of, by its `construct` option or by its constructor without arguments. */
export type Class<T extends object = object> = Constructor<T> | Guarded<T>;

/** A class that may be abstract, such as the base of some subtypes. */
export type AnyClass<T extends object = object> = (abstract new (...args: never[]) => T) | Guarded<T>;

/** The instance type of a class, or of any class in a list. */
export type InstanceOf<C> = C extends readonly (infer Item)[]
  ? InstanceOf<Item>
  : C extends abstract new (...args: never[]) => infer T
    ? T
    : C extends { prototype: infer T }
      ? T
      : never;

/** A class and the classes that it extends, nearest first. */
export function lineage(target: AnyClass): AnyClass[] {
  const classes: AnyClass[] = [];
  for (let current = target; current?.prototype; current = Object.getPrototypeOf(current) as AnyClass)
    classes.push(current);
  return classes;
}

/** The class of an object, or `undefined` for a plain one. A document may have given it a property named `constructor`. */
export function classOf(value: object): AnyClass | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const target: unknown = prototype && Object.getPrototypeOf(prototype) && prototype.constructor;
  // The constructor of a generator is not a function.
  return typeof target === 'function' ? (target as AnyClass) : undefined;
}
