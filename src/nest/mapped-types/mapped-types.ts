import type { Type } from '@nestjs/common';
import type { AnyClass, InstanceOf } from '../../metadata/class';
import { carryMapping } from './carry-mapping';
import { nestMappedTypes } from '../host/peers';

/** A mapped type has no methods. */
type Fields<T> = { [K in keyof T as T[K] extends (...args: never[]) => unknown ? never : K]: T[K] };

type AllOf<Classes> = Classes extends readonly [infer First, ...infer Rest]
  ? InstanceOf<First> & AllOf<Rest>
  : unknown;

/**
 * Nest's `PartialType`, with the XML mapping and the root. Every property is optional, and an absent list or map stays
 * `undefined`.
 *
 * @example
 * class UpdateOrder extends PartialType(Order) {}
 */
export function PartialType<C extends AnyClass>(
  source: C,
  options?: { skipNullProperties?: boolean },
): Type<Partial<Fields<InstanceOf<C>>>> {
  return carryMapping(nestMappedTypes().PartialType(source, options), [source], { isPartial: true });
}

/** Nest's `PickType`, with the root and the XML mapping of the properties that are named. */
export function PickType<C extends AnyClass, K extends keyof InstanceOf<C>>(
  source: C,
  keys: readonly K[],
): Type<Fields<Pick<InstanceOf<C>, K>>> {
  const keeps = (key: string): boolean => keys.includes(key as K);
  return carryMapping(nestMappedTypes().PickType(source, keys), [source], { keeps });
}

/** Nest's `OmitType`, with the root and the XML mapping of the properties that are not named. */
export function OmitType<C extends AnyClass, K extends keyof InstanceOf<C>>(
  source: C,
  keys: readonly K[],
): Type<Fields<Omit<InstanceOf<C>, K>>> {
  const keeps = (key: string): boolean => !keys.includes(key as K);
  return carryMapping(nestMappedTypes().OmitType(source, keys), [source], { keeps });
}

/** Nest's `IntersectionType`, with the XML mapping of each class, and the root of the first that has one. */
export function IntersectionType<Classes extends AnyClass[]>(
  ...sources: Classes
): Type<Fields<AllOf<Classes>>> {
  return carryMapping(nestMappedTypes().IntersectionType(...sources), sources, {});
}
