/** A class that saxbind makes instances of. It calls the constructor without arguments. */
export type Class<T extends object = object> = new (...args: never[]) => T;

/** A class that may be abstract, such as the base of some subtypes. */
export type AnyClass<T extends object = object> = abstract new (...args: never[]) => T;

/** The instance type of a class, or of any class in a list. */
export type InstanceOf<C> = C extends readonly (infer Item)[]
  ? InstanceOf<Item>
  : C extends AnyClass<infer T>
    ? T
    : never;

/** A class and the classes that it extends, nearest first. */
export function lineage(target: AnyClass): AnyClass[] {
  const classes: AnyClass[] = [];
  for (let current = target; current?.prototype; current = Object.getPrototypeOf(current) as AnyClass)
    classes.push(current);
  return classes;
}
