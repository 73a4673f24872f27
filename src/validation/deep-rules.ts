import { classOf } from '../metadata/class';
import { formsOf, scalarOf } from '../metadata/kinds';
import type { Instance, PropertyPlan } from '../metadata/plan';
import type { Metadata } from '../metadata/rule-keys';
import type { RuleOptions } from './options';
import { ruleMessage } from './rule-message';
import type { PropertyRules, RulesOf } from './rule-plan';
import { contextOf, isThenable, noArguments, type Outcome, runRules, skipsValue } from './run-rules';

interface Selection {
  readonly options: RuleOptions;
  readonly rulesOf: RulesOf;
}

/** How far the rules of a property reach: to what its promise gives, into its value, or into the values of its record. */
export type Depth = 'promise' | 'value' | 'record';

/** It is `undefined` if the rules look only at the value itself. Embeds are checked on their own, and markup has no rules. */
export function depthOf(
  { nested, awaits }: PropertyRules,
  property: PropertyPlan | undefined,
): Depth | undefined {
  const isConverted = !property || (property.kind !== 'choice' && scalarOf(formsOf(property)[0]));
  if (nested && isConverted) return property?.kind === 'map' && property.map.isRecord ? 'record' : 'value';
  return awaits ? 'promise' : undefined;
}

/** Runs the rules of a property that has `@ValidatePromise`, or `@ValidateNested` on a value that is no embed. */
export function runDeepRules(
  rules: PropertyRules,
  owner: object,
  given: unknown,
  selection: Selection,
  depth: Depth,
  above: unknown[] = [owner],
): Outcome[] {
  const { options } = selection;
  const run = (value: unknown): Outcome[] => {
    const own = runRules(rules, owner, value, options, noArguments()) ?? [];
    const stops = options.stopAtFirstError && !own.every(isThenable);
    if (
      !rules.nested ||
      depth === 'promise' ||
      stops ||
      !rules.conditions.every((holds) => holds(owner, value))
    )
      return own;
    const inner = depth === 'record' && value ? new Map(Object.entries(value)) : value;
    return [...own, ...runNested(rules.nested, inner, selection, above)];
  };
  return rules.awaits && given instanceof Promise ? [given.then(run)] : run(given);
}

function runNested(metadata: Metadata, value: unknown, selection: Selection, above: unknown[]): Outcome[] {
  const { options, rulesOf } = selection;
  if (value === undefined || skipsValue(value, options) || above.includes(value)) return [];
  if (Object(value) !== value) {
    const args = {
      ...noArguments(),
      targetName: (metadata.target as { name: string }).name,
      property: metadata.propertyName,
      value,
    };
    const message = ruleMessage({ metadata, constraint: undefined }, args, options);
    return [{ rule: metadata.type, message, item: -1, ...contextOf([{ metadata }]) }];
  }
  const inner = [...above, value];
  const isMap = value instanceof Map;
  if (isMap || value instanceof Set || Array.isArray(value)) {
    return [...(value as Iterable<unknown>)].flatMap((item, index) => {
      const [key, held] = isMap ? (item as unknown[]) : [index, item];
      return under(
        isMap ? `.${String(key)}` : `[${index}]`,
        index,
        runNested(metadata, held, selection, inner),
      );
    });
  }
  const object = value as Instance;
  const target = classOf(object);
  const all = target ? rulesOf(target) : [];
  if (all.length === 0 && options.forbidUnknownValues !== false)
    return [
      { rule: 'unknownValue', message: 'an unknown value was passed to the validate function', item: -1 },
    ];
  return all.flatMap((rules) =>
    under(`.${rules.key}`, -1, runDeepRules(rules, object, object[rules.key], selection, 'value', inner)),
  );
}

function under(step: string, item: number, outcomes: Outcome[]): Outcome[] {
  return outcomes.map((outcome) =>
    isThenable(outcome)
      ? outcome.then((later) => under(step, item, later))
      : { ...outcome, item, below: step + (outcome.below ?? '') },
  );
}
