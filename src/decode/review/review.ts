import { messageOf } from '../../errors/describe';
import { IssueList } from '../../errors/issue-list';
import { XmlDefinitionError, XmlValidationError } from '../../errors/xml-error';
import type { Place, XmlIssue, XmlIssueCode } from '../../errors/xml-issue';
import { type Class, classOf } from '../../metadata/class';
import { create } from '../../metadata/create';
import type { ClassPlan, Instance, PropertyPlan } from '../../metadata/plan';
import { planOf } from '../../metadata/plan-of';
import { Validator } from '../../validation/validator';
import type { DecodeOptions } from '../options';
import { Warnings } from '../warnings';
import { reviseEmbeds } from './revise-embeds';
import { type ValuePath, pathIn } from './value-path';

type Broken = Pick<XmlIssue, 'rule' | 'context'>;

/** Gathers the issues of values that the decoder does not judge: those of JSON, and those that were transformed. */
export class Review {
  /** How many values could not be read so far. One that only breaks a rule is still whole. */
  failures = 0;
  private readonly issues = new IssueList();
  private readonly warnings: Warnings;
  private readonly validator: Validator | undefined;

  /** With `asyncAdvice`, async rules are refused in those words. */
  constructor(
    private readonly options: DecodeOptions,
    asyncAdvice?: string,
  ) {
    this.warnings = new Warnings(options);
    this.validator = Validator.for(options.validate ?? true, [], asyncAdvice);
  }

  /** Ends the review once there are more issues than are counted. */
  throwIfFull(): void {
    if (!this.issues.isFull) return;
    // Nobody will await these rules, whose rejection would then end the process.
    void Promise.allSettled(this.validator?.pending ?? []);
    throw this.issues.toError(this.options.source);
  }

  report(where: ValuePath, code: XmlIssueCode, message: string, broken?: Broken): void {
    if (this.warnings.tolerates(code)) return this.warn(where, code, message, broken);
    if (code !== 'rule') this.failures++;
    this.issues.add(where, () => issueAt(where, code, message, broken));
  }

  warn(where: ValuePath, code: XmlIssueCode, message: string, broken?: Broken): void {
    this.warnings.warn(where, () => issueAt(where, code, message, broken));
  }

  /** The path of an instance whose properties are about to be read. */
  enter(plan: ClassPlan, where: ValuePath): ValuePath {
    return { ...where, gates: this.validator?.gatesOf(plan, where.gate) };
  }

  /** The instance for some values. A setter or `construct` may refuse them, which is no news if some had issues. */
  create(plan: ClassPlan, values: Instance, where: ValuePath, isDamaged: boolean): Instance | undefined {
    if (isDamaged && plan.construct) return undefined;
    try {
      return create(plan.target as Class<Instance>, values, { onWarning() {} });
    } catch (error) {
      if (error instanceof XmlDefinitionError) throw error;
      // There is no instance to go on with, so this cannot be tolerated.
      this.failures++;
      const {
        code = 'type',
        message = messageOf(error),
        rule,
      } = (error instanceof XmlValidationError && error.issues[0]) || {};
      this.issues.add(where, () => issueAt(where, code, message, { rule }));
      return undefined;
    }
  }

  /** Runs the rules of an instance's own properties, except those that have an issue already. */
  checkRules(instance: Instance, plan: ClassPlan, where: ValuePath, faulty: ReadonlySet<PropertyPlan>): void {
    (where.gates ?? this.validator)?.check(instance, plan, {
      isDamaged: faulty.size > 0,
      skipsRules: (property) => faulty.has(property),
      ruleFailed: (key, { message, item, below = '', ...broken }) => {
        const mapped = plan.propertiesByKey.get(key);
        const { path } = pathIn(where, key, mapped, mapped?.many ? item : -1);
        this.report({ ...pathIn(where, key + below), path }, 'rule', message, broken);
      },
    });
  }

  /** Runs the rules of all that a transform has left in a property of the instance at `owner`. */
  checkEmbeds(property: PropertyPlan, value: unknown, owner: ValuePath, above: Instance[] = []): void {
    reviseEmbeds(property, value, owner, (instance, at) => {
      if (above.includes(instance)) return instance;
      const plan = planOf(classOf(instance)!);
      const where = this.enter(plan, at);
      for (const each of plan.properties)
        this.checkEmbeds(each, instance[each.key], where, [...above, instance]);
      this.checkRules(instance, plan, where, new Set());
      return instance;
    });
  }

  /** Awaits the async rules, and throws if there were issues. */
  async conclude(): Promise<void> {
    await Promise.all(this.validator?.pending ?? []);
    this.throwIfAny();
  }

  throwIfAny(): void {
    if (!this.issues.isEmpty) throw this.issues.toError(this.options.source);
  }
}

function issueAt(
  { path, property }: ValuePath,
  code: XmlIssueCode,
  message: string,
  { rule, context }: Broken = {},
): Omit<XmlIssue, keyof Place> {
  return {
    code,
    ...(rule === undefined ? {} : { rule }),
    ...(context && { context }),
    message,
    path,
    property,
  };
}
