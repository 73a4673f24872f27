import type { ValidationArguments } from 'class-validator';
import type { RuleOptions } from './options';
import { ruleMessage } from './rule-message';
import type { PropertyRules, Rule } from './rule-plan';

/** A rule that a value breaks. */
export interface Failure {
  rule: string;
  message: string;
  /** For a rule with `each`, the first item that breaks it; else -1. */
  item: number;
}

/** A failure, or the answer of an async rule, which may be none. */
export type Outcome = Failure | Promise<Failure | undefined>;

const PASSED = -2;

/** Runs one property's rules as class-validator does. It allocates no list for a value that passes. */
export function runRules(
  property: PropertyRules,
  object: object,

  options: RuleOptions,
): Outcome[] | undefined {
  const { key, targetName, conditions, rules } = property;
  const value = (object as Record<string, unknown>)[key];
  for (let i = 0; i < conditions.length; i++) if (!conditions[i](object, value)) return undefined;
  const isSkipped =
    (value === undefined || value === null) &&
    (options.skipMissingProperties ||
      (value === null ? options.skipNullProperties : options.skipUndefinedProperties));

  let outcomes: Outcome[] | undefined;
  for (let i = 0; i < rules.length; i++) {
    const rule = rules[i];
    const { metadata } = rule;
    if (isSkipped && !rule.checksPresence) break;
    if (metadata.validateIf && !metadata.validateIf(object, value)) continue;
    const args = { targetName, property: key, object, value, constraints: metadata.constraints };
    const verdict = judge(rule, args);
    if (verdict === PASSED) continue;

    const failure = (item: number): Failure => ({
      rule: rule.name,
      message: ruleMessage(rule, args, options),
      item,
    });
    outcomes ??= [];
    if (typeof verdict !== 'number') {
      outcomes.push(verdict.then((item) => (item === PASSED ? undefined : failure(item))));
      continue;
    }
    // class-validator keeps one message for each name of a rule: the last.
    const earlier = outcomes.findIndex((outcome) => (outcome as Failure).rule === rule.name);
    outcomes[earlier < 0 ? outcomes.length : earlier] = failure(verdict);
    if (options.stopAtFirstError) break;
  }
  return outcomes;
}

/** `PASSED`, or the `item` of the failure. */
function judge(rule: Rule, args: ValidationArguments): number | Promise<number> {
  const constraint = rule.constraint();
  const items = rule.metadata.each ? itemsOf(args.value) : undefined;
  if (items === undefined) {
    const verdict = constraint.validate(args.value, args);
    if (verdict === true) return PASSED;
    return isThenable(verdict) ? Promise.resolve(verdict).then(ofWhole) : ofWhole(verdict);
  }
  const verdicts = items.map((item) => constraint.validate(item, args));
  return verdicts.some(isThenable) ? Promise.all(verdicts).then(ofItems) : ofItems(verdicts);
}

const ofWhole = (verdict: unknown): number => (verdict ? PASSED : -1);
const ofItems = (verdicts: unknown[]): number =>
  verdicts.every(Boolean) ? PASSED : verdicts.findIndex((verdict) => !verdict);

export function itemsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  return value instanceof Set || value instanceof Map ? [...value.values()] : undefined;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}
