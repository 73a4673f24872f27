// An embed is complete before its owner exists, but the owner's `@ValidateIf` decides whether the embed's rules run.
// So the checks of all that such a property holds wait at a gate, which the owner's own check opens or shuts.
import { hasEmbeds } from '../metadata/kinds';
import type { ClassPlan, Instance, PropertyPlan } from '../metadata/plan';
import { nestedKeys } from '../metadata/rule-keys';
import type { RuleOptions } from './options';
import type { RuleListener } from './rule-listener';
import type { PropertyRules, RulesOf } from './rule-plan';

/** What the gates need of the validator. */
interface GateKeeper {
  readonly options: RuleOptions;
  check(instance: Instance, plan: ClassPlan, listener: RuleListener): void;
}

/** Checks an instance, and gives the checks that it has let through. */
type Check = () => Check[];

/** Stands before the instances in one property of one owner. */
export interface Gate {
  /** It is `undefined` until the owner is checked. A stream writes the items of a list after that. */
  isOpen: boolean | undefined;
  waiting: Check[];
}

/** No rule runs behind it. */
export const SHUT: Gate = { isOpen: false, waiting: [] };

/** The embeds of a class that `validate()` may not go into. */
export interface GatedEmbeds {
  /** Their `@ValidateNested` is not in the chosen groups. */
  shut: Set<PropertyPlan>;
  /** They have `@ValidateIf`. */
  conditional: Map<PropertyPlan, PropertyRules>;
  /** They have rules of their own beside `@ValidateNested`, whose failure is the end under `stopAtFirstError`. */
  stopping: Map<PropertyPlan, PropertyRules>;
}

/** It is `undefined` for a class all of whose embeds are always checked. */
export function gatedEmbedsOf({ target, properties }: ClassPlan, rulesOf: RulesOf): GatedEmbeds | undefined {
  const embeds = properties.filter(hasEmbeds);
  if (embeds.length === 0) return undefined;
  const gated: GatedEmbeds = { shut: new Set(), conditional: new Map(), stopping: new Map() };
  const nested = nestedKeys(target);
  for (const property of embeds) {
    const rules = rulesOf(target).find(({ key }) => key === property.key);
    if (nested.has(property.key) && !rules?.nested) gated.shut.add(property);
    if (rules?.isConditional) gated.conditional.set(property, rules);
    if (rules?.nested && rules.rules.length > 0) gated.stopping.set(property, rules);
  }
  return gated.shut.size + gated.conditional.size + gated.stopping.size > 0 ? gated : undefined;
}

/** The gate that one instance is behind, and those before its own embeds. */
export class Gates {
  private readonly own: { property: PropertyPlan; rules: PropertyRules; gate: Gate }[] = [];

  constructor(
    private readonly validator: GateKeeper,
    private readonly above: Gate | undefined,
    private readonly gated: GatedEmbeds | undefined,
  ) {
    if (!gated || above?.isOpen === false) return;
    const undecided = validator.options.stopAtFirstError
      ? new Map([...gated.conditional, ...gated.stopping])
      : gated.conditional;
    for (const [property, rules] of undecided)
      if (!gated.shut.has(property))
        this.own.push({ property, rules, gate: { isOpen: undefined, waiting: [] } });
  }

  /** The nearest gate before the instances in a property. */
  to(property: PropertyPlan): Gate | undefined {
    if (this.gated?.shut.has(property)) return SHUT;
    return this.own.find((each) => each.property === property)?.gate ?? this.above;
  }

  /** Checks the instance now, later or never. */
  check(instance: Instance, plan: ClassPlan, listener: RuleListener): void {
    const { above } = this;
    const check: Check = () => this.run(instance, plan, listener);
    if (above && above.isOpen === undefined) {
      listener.expectLateFailure?.();
      above.waiting.push(check);
    } else if (!above || above.isOpen) {
      // A queue needs no stack, however deep the gates are nested.
      const queue = [check];
      for (const next of queue) for (const released of next()) queue.push(released);
    }
  }

  private run(instance: Instance, plan: ClassPlan, listener: RuleListener): Check[] {
    const failed = new Set<string>();
    this.validator.check(
      instance,
      plan,
      this.validator.options.stopAtFirstError ? noting(failed, listener) : listener,
    );
    return this.own.flatMap(({ rules, gate }) => {
      gate.isOpen = !(rules.nested && failed.has(rules.key)) && holds(rules, instance, listener);
      const waiting = gate.waiting.splice(0);
      return gate.isOpen ? waiting : [];
    });
  }
}

/** A condition that throws on an instance with other issues is passed over, as a rule is. */
function holds({ key, conditions }: PropertyRules, owner: Instance, listener: RuleListener): boolean {
  try {
    return conditions.every((condition) => condition(owner, owner[key]));
  } catch (error) {
    if (listener.isDamaged) return false;
    throw error;
  }
}

function noting(failed: Set<string>, listener: RuleListener): RuleListener {
  return {
    isDamaged: listener.isDamaged,
    isTolerated: listener.isTolerated,
    skipsRules: (property) => listener.skipsRules(property),
    expectLateFailure: () => listener.expectLateFailure?.(),
    ruleFailed(key, failure) {
      failed.add(key);
      listener.ruleFailed(key, failure);
    },
  };
}
