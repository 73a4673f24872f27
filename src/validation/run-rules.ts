import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import type { RuleOptions } from './options';
import { ruleMessage } from './rule-message';
import type { PropertyRules, Rule } from './rule-plan';

/** A rule that a value breaks. */
export interface Failure {
  rule: string;
  message: string;
  /** For a rule with `each`, the first item that breaks it; else -1. */
  item: number;
  context?: Record<string, unknown>;
  /** For a rule inside the property's value, the rest of the way to it, such as `[1].amount`. */
  below?: string;
}

/** A failure, or those that are yet to come. */
export type Outcome = Failure | Promise<Outcome[]>;

const PASSED = -2;
const NO_OBJECT: never[] = [];

export function noArguments(): ValidationArguments {
  return { targetName: '', property: '', object: NO_OBJECT, value: undefined, constraints: NO_OBJECT };
}

/** Runs one property's rules as class-validator does. For a value that passes the common rules, it allocates nothing. */
export function runRules(
  property: PropertyRules,
  object: object,
  value: unknown,
  options: RuleOptions,
  scratch: ValidationArguments,
): Outcome[] | undefined {
  const { key, targetName, conditions, rules } = property;
  for (let i = 0; i < conditions.length; i++) if (!conditions[i](object, value)) return undefined;
  const isSkipped = skipsValue(value, options);

  let outcomes: Outcome[] | undefined;
  for (let i = 0; i < rules.length; i++) {
    const rule = rules[i];
    const { metadata } = rule;
    if (isSkipped && !rule.checksPresence) break;
    if (metadata.validateIf && !metadata.validateIf(object, value)) continue;
    const args = rule.sharesArguments ? scratch : noArguments();
    args.targetName = targetName;
    args.property = key;
    args.object = object;
    args.value = value;
    args.constraints = metadata.constraints;
    const verdict = judge(rule, args);
    if (verdict === PASSED) continue;

    addOutcome((outcomes ??= []), verdict, rule, rules, { ...args }, options);
    if (options.stopAtFirstError && typeof verdict === 'number') break;
  }
  return outcomes;
}

/** Whether one of the `skip…Properties` options holds for a value. */
export function skipsValue(value: unknown, options: RuleOptions): boolean | undefined {
  return (
    (value === undefined || value === null) &&
    (options.skipMissingProperties ||
      (value === null ? options.skipNullProperties : options.skipUndefinedProperties))
  );
}

/** The `context` of an issue, or nothing if no rule has one. */
export function contextOf(rules: Pick<Rule, 'metadata'>[]): Pick<Failure, 'context'> {
  let merged: Pick<Failure, 'context'> = {};
  for (const { metadata } of rules)
    if (metadata.context)
      merged = { context: { ...merged.context, ...(metadata.context as Failure['context']) } };
  return merged;
}

function addOutcome(
  outcomes: Outcome[],
  verdict: number | Promise<number>,
  rule: Rule,
  all: Rule[],
  args: ValidationArguments,
  options: RuleOptions,
): void {
  const failure = (item: number): Failure => ({
    rule: rule.name,
    message: ruleMessage(rule, args, options),
    item,
    // class-validator keeps contexts by the name of the rule, so namesakes share theirs.
    ...contextOf(typeof verdict === 'number' ? all.filter(({ name }) => name === rule.name) : [rule]),
  });
  if (typeof verdict !== 'number') {
    outcomes.push(verdict.then((item) => (item === PASSED ? [] : [failure(item)])));
    return;
  }
  // class-validator keeps one message for each name of a rule: the last.
  const earlier = outcomes.findIndex((outcome) => (outcome as Failure).rule === rule.name);
  outcomes[earlier < 0 ? outcomes.length : earlier] = failure(verdict);
}

/** `PASSED`, or the `item` of the failure. */
function judge(rule: Rule, args: ValidationArguments): number | Promise<number> {
  const constraint = (rule.constraint ??= rule.findConstraint());
  const items = rule.metadata.each ? itemsOf(args.value) : undefined;
  if (items !== undefined) return judgeEach(constraint, items, args);
  const verdict = constraint.validate(args.value, args);
  if (verdict === true) return PASSED;
  return isThenable(verdict) ? Promise.resolve(verdict).then(ofWhole) : ofWhole(verdict);
}

function judgeEach(
  constraint: ValidatorConstraintInterface,
  items: unknown[],
  args: ValidationArguments,
): number | Promise<number> {
  const verdicts = items.map((item) => constraint.validate(item, args));
  return verdicts.some(isThenable) ? Promise.all(verdicts).then(ofItems) : ofItems(verdicts);
}

const ofWhole = (verdict: unknown): number => (verdict ? PASSED : -1);
const ofItems = (verdicts: unknown[]): number =>
  verdicts.every(Boolean) ? PASSED : verdicts.findIndex((verdict) => !verdict);

function itemsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  return value instanceof Set || value instanceof Map ? [...value.values()] : undefined;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}
