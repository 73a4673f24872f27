// A class has one type, so the loosest place where it may stand decides for all.
import type { ClassPlan } from '../metadata/plan';
import { reachablePlans } from '../metadata/plan-of';
import { gatedEmbedsOf } from '../validation/gates';
import type { RulesOf } from '../validation/rule-plan';

/** The classes whose rules may not be run, because of a `@ValidateIf` or a group on an embed above them. */
export function gatedPlans(plans: ReadonlySet<ClassPlan>, rulesOf: RulesOf): Set<ClassPlan> {
  const gates = [...plans].flatMap((plan) => gatedEmbedsOf(plan, rulesOf) ?? []);
  const properties = gates.flatMap(({ conditional, shut }) => [...conditional.keys(), ...shut]);
  return new Set(
    properties
      .flatMap(({ elements }) => elements)
      .flatMap(({ embed }) => (embed ? reachablePlans(embed) : [])),
  );
}

/** The classes that `null` may stand for, and the labels of their attributes, which a nil element lacks. */
export function nilledIn(plans: ReadonlySet<ClassPlan>): Set<ClassPlan | string> {
  const elements = [...plans]
    .flatMap(({ properties }) => properties)
    .flatMap((property) => property.elements);
  const embeds = elements.flatMap(({ embed, nillable, escaped }) =>
    embed && nillable && !escaped ? embed : [],
  );
  return new Set([...embeds, ...embeds.flatMap(({ group }) => group.attributes.map(({ label }) => label))]);
}
