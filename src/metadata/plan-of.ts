import { describeValue } from '../errors/describe';
import { XmlDefinitionError } from '../errors/xml-error';
import type { AnyClass } from './class';
import { fillPlan, startPlan } from './compile-class';
import type { ClassPlan } from './plan';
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

/** A plan and all those that it embeds or has as subtypes. */
export function reachablePlans(start: ClassPlan): ClassPlan[] {
  let known = reachable.get(start);
  if (known) return known;
  const found = new Set([start]);
  for (const plan of found) {
    for (const subtype of plan.subtypes) found.add(subtype);
    for (const { elements } of plan.properties) for (const { embed } of elements) if (embed) found.add(embed);
  }
  reachable.set(start, (known = [...found]));
  return known;
}
