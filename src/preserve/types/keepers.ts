// All that the reader knows of `keepTypes`, so that a program that never calls it need not have it.
import { type AnyClass, lineage } from '../../metadata/class';
import type { ClassPlan } from '../../metadata/plan';
import type { TypeKeeper } from './type-keeper';

export const keepers = new WeakMap<AnyClass, new () => TypeKeeper>();

/** A keeper for one document, if any of its root classes asks for one. */
export function keeperFor(plans: readonly ClassPlan[]): TypeKeeper | undefined {
  for (const { target } of plans)
    for (const each of lineage(target)) if (keepers.has(each)) return new (keepers.get(each)!)();
  return undefined;
}
