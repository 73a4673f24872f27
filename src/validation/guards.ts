import { hasEmbeds } from '../metadata/kinds';
import type { ClassPlan, PropertyPlan } from '../metadata/plan';
import { nestedKeys } from '../metadata/rule-keys';
import type { PropertyRules, RulesOf } from './rule-plan';

/** The embeds of a class that `validate()` may not go into. */
export interface Guards {
  /** Their `@ValidateNested` is not in the chosen groups. */
  shut: Set<PropertyPlan>;
  /** They have `@ValidateIf`. */
  conditional: Map<PropertyPlan, PropertyRules>;
  /** They have rules of their own beside `@ValidateNested`, whose failure is the end under `stopAtFirstError`. */
  stopping: Map<PropertyPlan, PropertyRules>;
}

/** It is `undefined` for a class all of whose embeds are always checked. */
export function guardsOf({ target, properties }: ClassPlan, rulesOf: RulesOf): Guards | undefined {
  const embeds = properties.filter(hasEmbeds);
  if (embeds.length === 0) return undefined;
  const guards: Guards = { shut: new Set(), conditional: new Map(), stopping: new Map() };
  const nested = nestedKeys(target);
  for (const property of embeds) {
    const rules = rulesOf(target).find(({ key }) => key === property.key);
    if (nested.has(property.key) && !rules?.nested) guards.shut.add(property);
    if (rules?.isConditional) guards.conditional.set(property, rules);
    if (rules?.nested && rules.rules.length > 0) guards.stopping.set(property, rules);
  }
  return guards.shut.size + guards.conditional.size + guards.stopping.size > 0 ? guards : undefined;
}
