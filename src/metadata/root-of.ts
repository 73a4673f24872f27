import type { ClassPlan } from './plan';
import { planOf } from './plan-of';

/** For an instance whose `xsi:type` picked a class with another root, the class that its element belongs to. */
const readAs = new WeakMap<object, ClassPlan>();

export function rememberRoot(instance: object, actual: ClassPlan, declared: ClassPlan): void {
  if (actual.rootOwner !== declared.rootOwner && declared.root) readAs.set(instance, declared);
}

/** The class whose root element an instance is written as. If that is not its own, `xsi:type` leads from it to its own. */
export function rootOf(instance: object, plan: ClassPlan): ClassPlan {
  const owner = planOf(plan.rootOwner!);
  return readAs.get(instance) ?? (owner.subtypes.includes(plan) ? owner : plan);
}
