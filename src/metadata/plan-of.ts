import { describeValue } from '../errors/describe';
import { XmlDefinitionError } from '../errors/xml-error';
import { type AnyClass, classOf } from './class';
import { fillPlan, startPlan } from './compile-class';
import type { ClassPlan, ElementPlan, Instance } from './plan';
import { registryRevision } from './registry';

let plans = new WeakMap<AnyClass, ClassPlan>();
let revision = registryRevision();
const reachable = new WeakMap<ClassPlan, ClassPlan[]>();

/** A class's plan. The first call compiles every class that it refers to, so that no definition error waits for a rare document. */
export function planOf(target: AnyClass): ClassPlan {
  if (revision !== registryRevision()) {
    revision = registryRevision();
    plans = new WeakMap();
  }
  return plans.get(target) ?? compile(target);
}

function compile(first: AnyClass): ClassPlan {
  if (typeof first !== 'function' || !first.prototype) {
    throw new XmlDefinitionError(
      `Expected a mapped class, but got ${describeValue(first)}. Check the order of the arguments, and the import.`,
    );
  }
  const fresh = new Map<AnyClass, ClassPlan>();
  const refer = (target: AnyClass): ClassPlan => {
    let plan = plans.get(target) ?? fresh.get(target);
    if (!plan) fresh.set(target, (plan = startPlan(target)));
    return plan;
  };
  const result = refer(first);
  for (const plan of fresh.values()) fillPlan(plan, refer);
  for (const [target, plan] of fresh) plans.set(target, plan);
  return result;
}

/** The plan of a class that can be a document. */
export function rootPlanOf(target: AnyClass): ClassPlan {
  const plan = planOf(target);
  if (plan.root) return plan;
  throw new XmlDefinitionError(
    `${target.name} has no root element, so it cannot be a document. Write @XmlRoot('name') above the class.`,
  );
}

/** The plan of a value that is an instance of a root class, as a wildcard may hold. */
export function planOfRoot(value: unknown): ClassPlan | undefined {
  const target = typeof value === 'object' && value !== null ? classOf(value) : undefined;
  return target && planOf(target).root ? planOf(target) : undefined;
}

/** A plan and all those that it embeds or has as subtypes. */
export function reachablePlans(start: ClassPlan): ClassPlan[] {
  return (
    reachable.get(start) ??
    reachable
      .set(
        start,
        plansFrom(start, () => true),
      )
      .get(start)!
  );
}

/** The same, by way of the elements that `follows` picks. */
export function plansFrom(start: ClassPlan, follows: (element: ElementPlan) => boolean): ClassPlan[] {
  const found = new Set([start]);
  for (const plan of found) {
    for (const subtype of plan.subtypes) found.add(subtype);
    for (const element of plan.properties.flatMap(({ elements }) => elements))
      if (element.embed && follows(element)) found.add(element.embed);
  }
  return [...found];
}

/** The plan for a value where a class is declared: a subclass has its own, and a plain object takes the declared one. */
export function actualPlan(value: unknown, declared: ClassPlan): ClassPlan | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Object.getPrototypeOf(value) === declared.target.prototype) return declared;
  const target = classOf(value);
  if (!target) return declared;
  return value instanceof declared.target ? planOf(target) : undefined;
}

/** The subtype that plain data names in the property that maps the discriminator, or else the declared class. */
export function planForData(data: object, declared: ClassPlan): ClassPlan {
  const key = declared.discriminator?.property?.key;
  const name = key === undefined ? undefined : (data as Instance)[key];
  return (
    (name !== undefined && declared.subtypes.find(({ typeName }) => typeName.local === String(name))) ||
    declared
  );
}
