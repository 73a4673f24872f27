import { XmlDefinitionError } from '../errors/xml-error';
import type { ClassPlan, Instance, PropertyPlan } from '../metadata/plan';
import { reachablePlans } from '../metadata/plan-of';
import { checksUnder, type ClassChecks } from './class-checks';
import { runDeepRules } from './deep-rules';
import { type Gate, Gates } from './gates';
import type { RuleOptions } from './options';
import type { RuleListener } from './rule-listener';
import { type PropertyRules, rulePlans, type RulesOf } from './rule-plan';
import { type Finding, runCheck } from './run-check';
import { isThenable, noArguments, type Outcome, runRules } from './run-rules';

/** A class has an async rule, and the caller cannot wait. */
export class AsyncRuleError extends XmlDefinitionError {}

/** The sets of rules that are known to have no async rule anywhere below them. */
const synchronous = new WeakSet<PropertyRules[]>();

/** Runs the rules of mapped instances, for one document. */
export class Validator {
  /** The async rules that have been started. Whoever allowed them takes them from here. */
  readonly pending: Promise<void>[] = [];
  private readonly scratch = noArguments();
  readonly rulesOf: RulesOf;
  readonly checksOf: (plan: ClassPlan) => ClassChecks;

  private constructor(
    readonly options: RuleOptions,
    /** What to do instead, if async rules cannot be awaited. */
    private readonly asyncAdvice: string | undefined,
  ) {
    this.rulesOf = rulePlans(options);
    this.checksOf = checksUnder(this.rulesOf);
  }

  static for(
    validate: boolean | RuleOptions,
    roots: readonly ClassPlan[],
    asyncAdvice?: string,
  ): Validator | undefined {
    if (!validate) return undefined;
    const validator = new Validator(validate === true ? {} : validate, asyncAdvice);
    if (asyncAdvice) for (const root of roots) validator.refuseAsyncRules(root);
    return validator;
  }

  /** For an instance that is behind a gate or has some of its own, what takes the place of {@link check}. */
  gatesOf(plan: ClassPlan, above: Gate | undefined, { gated } = this.checksOf(plan)): Gates | undefined {
    const hasOwn = gated && (this.options.stopAtFirstError || gated.shut.size + gated.conditional.size > 0);
    return above || hasOwn ? new Gates(this, above, gated) : undefined;
  }

  /** Checks an instance's own properties. Those that it embeds are checked on their own. */
  check(instance: Instance, plan: ClassPlan, listener: RuleListener, { list } = this.checksOf(plan)): void {
    for (let i = 0; i < list.length; i++) {
      const { rules, property, depth } = list[i];
      if (property && listener.skipsRules(property)) continue;
      try {
        const value = instance[rules.key];
        if (property && !rules.judgesAbsence && isRightlyAbsent(property, value)) continue;
        const outcomes = depth
          ? runDeepRules(rules, instance, value, this, depth)
          : runRules(rules, instance, value, this.options, this.scratch);
        if (outcomes) this.report(outcomes, rules, listener);
      } catch (error) {
        if (!listener.isDamaged || error instanceof XmlDefinitionError) throw error;
      }
    }
    if (plan.checks.length > 0) this.checkWhole(instance, plan, listener);
  }

  private checkWhole(instance: Instance, plan: ClassPlan, listener: RuleListener): void {
    if ((listener.isDamaged && !listener.isTolerated) || (plan.nil && instance[plan.nil.key] === true))
      return;
    const report = (findings: Finding[]): void => {
      for (const [key, failure] of findings) listener.ruleFailed(key, failure);
    };
    for (const check of plan.checks) {
      const findings = runCheck(check, instance, plan, listener.isDamaged);
      if (Array.isArray(findings)) report(findings);
      else this.await(findings.then(report), `The check of ${plan.target.name} is async`, listener);
    }
  }

  private await(done: Promise<void>, subject: string, listener: RuleListener): void {
    // Nobody may ever await it, if the document turns out to be malformed.
    done.catch(() => undefined);
    if (this.asyncAdvice) throw this.cannotAwait(subject);
    listener.expectLateFailure?.();
    this.pending.push(done);
  }

  private report(outcomes: Outcome[], rules: PropertyRules, listener: RuleListener): void {
    const settle = async (outcome: Outcome): Promise<void> => {
      if (isThenable(outcome)) await Promise.all((await outcome).map(settle));
      else listener.ruleFailed(rules.key, outcome);
    };
    for (const outcome of outcomes) {
      if (!isThenable(outcome)) {
        listener.ruleFailed(rules.key, outcome);
        continue;
      }
      const done = settle(outcome).catch((error: unknown) => {
        if (!listener.isDamaged) throw error;
      });
      this.await(done, hasAsyncRule(rules), listener);
    }
  }

  /** `validateSync` would skip them in silence. */
  private refuseAsyncRules(root: ClassPlan): void {
    const own = this.rulesOf(root.target);
    if (synchronous.has(own)) return;
    for (const { target } of reachablePlans(root)) {
      const found = this.rulesOf(target).find(({ rules }) => rules.some(({ isAsync }) => isAsync));
      if (found) throw this.cannotAwait(hasAsyncRule(found));
    }
    synchronous.add(own);
  }

  private cannotAwait(subject: string): XmlDefinitionError {
    return new AsyncRuleError(`${subject}, which cannot be awaited here. ${this.asyncAdvice}`);
  }
}

const hasAsyncRule = ({ targetName, key }: PropertyRules): string => `${targetName}.${key} has an async rule`;

/** `optional` and `nillable` say of a value what `@IsOptional()` does. */
function isRightlyAbsent(property: PropertyPlan, value: unknown): boolean {
  return (
    (value === undefined || value === null) &&
    (property.absence.skipsRules || (value === null && property.elements[0]?.nillable))
  );
}
