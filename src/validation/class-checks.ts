import type { ClassPlan, PropertyPlan } from '../metadata/plan';
import { type Depth, depthOf } from './deep-rules';
import { type GatedEmbeds, gatedEmbedsOf } from './gates';
import type { PropertyRules, RulesOf } from './rule-plan';

/** The rules of a class under one choice of groups, each beside the property that it is on. */
export interface ClassChecks {
  readonly list: readonly {
    rules: PropertyRules;
    property: PropertyPlan | undefined;
    depth: Depth | undefined;
  }[];
  readonly gated: GatedEmbeds | undefined;
}

const known = new WeakMap<RulesOf, WeakMap<ClassPlan, ClassChecks>>();

/** Gives the checks of each class under a choice of groups, and works them out only once. */
export function checksUnder(rulesOf: RulesOf): (plan: ClassPlan) => ClassChecks {
  const byPlan = known.get(rulesOf) ?? known.set(rulesOf, new WeakMap()).get(rulesOf)!;
  return (plan) => byPlan.get(plan) ?? byPlan.set(plan, compile(plan, rulesOf)).get(plan)!;
}

function compile(plan: ClassPlan, rulesOf: RulesOf): ClassChecks {
  const list = rulesOf(plan.target).map((rules) => {
    const property = plan.propertiesByKey.get(rules.key);
    return { rules, property, depth: depthOf(rules, property) };
  });
  return { list, gated: gatedEmbedsOf(plan, rulesOf) };
}
