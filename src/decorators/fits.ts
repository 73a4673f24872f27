import type { ValueOf } from '../converters/scalar-type';

type Widen<V> = V extends string ? string : V extends number ? number : V;

/** Marks values that are objects of which each kind can occur: the classes of an embed, the cases of a choice. */
export interface Each<V> {
  readonly each: V;
}

/** A property may be narrower than the scalars read, or for an enum, as wide as their primitive type. */
type HoldsScalar<Declared, V> = [Declared] extends [V]
  ? [Widen<V>] extends [V]
    ? true
    : // The same union needs no look at each member, which the compiler gives up on for a long code list.
      [V] extends [Declared]
      ? true
      : [Uncovered<Declared, V>] extends [never]
        ? true
        : false
  : [V, Declared] extends [Declared, Widen<V>]
    ? true
    : false;

type Uncovered<Declared, V> = V extends unknown
  ? [Extract<Declared, V>] extends [never]
    ? V
    : never
  : never;

/** A property may be wider than the objects read, or name the subclasses of each, but may leave none out. */
type HoldsEach<Declared, V> = [V] extends [Declared]
  ? true
  : [Declared, Uncovered<Declared, V>] extends [V & object, never]
    ? true
    : false;

type Holds<Declared, V> = [V] extends [Each<infer Kinds>]
  ? HoldsEach<Declared, Kinds>
  : HoldsScalar<Declared, V>;

type ItemOf<List> = List extends readonly (infer Item)[]
  ? Item
  : List extends AsyncIterable<infer Item>
    ? Item
    : List extends object & Iterable<infer Item>
      ? Item
      : { 'not a list': List };

type EntryOf<Dictionary> =
  Dictionary extends ReadonlyMap<infer Key, infer Value>
    ? [Key] extends [string]
      ? Value
      : { 'the keys are not strings': Key }
    : Dictionary extends Readonly<Record<string, unknown>>
      ? Dictionary[keyof Dictionary]
      : { 'not a map or a record': Dictionary };

type HoldsAs<Declared, V, Many> = Many extends true
  ? Holds<NonNullable<ItemOf<Declared>>, V>
  : Many extends 'map'
    ? Holds<NonNullable<EntryOf<Declared>>, V>
    : Holds<Declared, V>;

/** `unknown` where the property fits, so that it adds nothing. A private property is no key, and cannot be checked. */
type Fits<Target, Key, V, Many> = Key extends keyof Target
  ? true extends HoldsAs<NonNullable<Target[Key]>, V, Many>
    ? unknown
    : {
        'this decorator maps a property of type': Many extends true
          ? V[]
          : Many extends 'map'
            ? Record<string, V>
            : V;
      }
  : unknown;

/** The values of which any narrower type fits: those of one class, or all of a primitive type. */
type Bound<V> = [V] extends [Each<infer Kinds>] ? Single<Kinds> : [Widen<V>] extends [V] ? V : never;

type Single<V, All = V> = V extends unknown ? ([All] extends [V] ? V : never) : never;

type Bounded<V, Many> = Many extends true
  ? readonly V[] | AsyncIterable<V>
  : Many extends 'map'
    ? ReadonlyMap<string, V>
    : V;

/** `Fits` stays undecided for a property of type `T`, as in `Page<T extends Item>`. Assignment goes by the constraint. */
type FitsByConstraint<Key extends string, V, Many> = [Bound<V>] extends [never]
  ? never
  : { [K in Key]?: Bounded<Bound<V>, Many> | null };

/** A decorator that compiles only on a property of type `V`, or if `Many`, on a list or a dictionary of them. */
export type XmlPropertyDecorator<V = unknown, Many extends boolean | 'map' = false> = <
  Target extends object,
  Key extends string,
>(
  target: Target & (Fits<Target, Key, V, Many> | NoInfer<FitsByConstraint<Key, V, Many>>),
  key: Key,
) => void;

type EnumValue<E> = E extends readonly (infer V)[] ? V : Exclude<E[keyof E & string], undefined>;

type Plain = string | number | boolean | bigint | Date;

/** The values that the options `type` and `enum` read. */
export type ScalarValue<T, E> = [E] extends [never]
  ? [T] extends [never]
    ? Plain
    : NonNullable<ValueOf<T extends readonly [infer Item] ? Item : T>>
  : EnumValue<E>;

/** Whether they read a list. With `enum` alone, the property's declared type decides. */
export type IsList<T, E> = [T] extends [never]
  ? [E] extends [never]
    ? false
    : boolean
  : T extends readonly unknown[]
    ? true
    : false;

/**
 * Wraps the type of a property whose class is declared later or in an import cycle. Without it,
 * `emitDecoratorMetadata` reads that class while the module loads, and throws.
 *
 * @example
 * @XmlEmbedsOne(() => Author) author!: Relation<Author>;
 */
export type Relation<T> = T;
