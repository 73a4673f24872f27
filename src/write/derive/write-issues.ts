import { messageOf } from '../../errors/describe';
import { IssueList } from '../../errors/issue-list';
import { XmlDefinitionError, XmlLimitError, type XmlValidationError } from '../../errors/xml-error';
import { bounded, NOWHERE, type XmlIssue, type XmlIssueCode } from '../../errors/xml-issue';
import { pathTo } from '../../metadata/groups';
import { isAbsent, needsValue, ownPath } from '../../metadata/kinds';
import type { ClassPlan, Instance, PropertyPlan } from '../../metadata/plan';
import type { Validator } from '../../validation/validator';
import { childSite, pathsOf, type Site } from './site';

/** The issues of a value that is being written. */
export class WriteIssues {
  private readonly list = new IssueList();
  /** For each instance, its properties that have an issue, or hold an instance with one. */
  private readonly failed = new Map<Instance | undefined, Set<PropertyPlan>>();

  private hasTolerated = false;

  /** With `onMissing`, a missing value is no issue, and goes there. */
  constructor(private readonly onMissing?: (issue: XmlIssue) => void) {}

  get isEmpty(): boolean {
    return this.list.isEmpty;
  }

  /** Reports a property of the instance at `site`, or one item of it. `local` names the item's element. */
  add(
    code: XmlIssueCode,
    message: string,
    site: Site,
    property?: PropertyPlan,
    index = -1,
    local = ownPath(property).slice(1),
  ): void {
    const at = property ? childSite(site, local, undefined, property, index) : site;
    if (code === 'missing' && this.onMissing) {
      this.hasTolerated = true;
      return this.onMissing(bounded({ code, message, ...pathsOf(at), ...NOWHERE }));
    }
    this.list.add(NOWHERE, () => ({ code, message, ...pathsOf(at) }));
    for (let inner: Site = at; inner.parent; inner = inner.parent) {
      if (inner.property)
        this.failed.set(
          inner.parent.owner,
          (this.failed.get(inner.parent.owner) ?? new Set()).add(inner.property),
        );
    }
  }

  /** Reports what a converter, a builder or the output threw for a value. */
  addThrown(error: unknown, site: Site, property?: PropertyPlan, index?: number, local?: string): void {
    if (error instanceof XmlDefinitionError || error instanceof XmlLimitError) throw error;
    this.add('type', messageOf(error), site, property, index, local);
  }

  /** Whether a property has a value. If not and it needs one, that is reported. */
  isPresent(property: PropertyPlan, value: unknown, site: Site): boolean {
    if (!isAbsent(property, value)) return true;
    if (!property.absence.isAllowed && !property.many)
      this.add('missing', `${property.label} is required, but is ${String(value)}`, site, property);
    return false;
  }

  checkRules(validator: Validator, plan: ClassPlan, site: Site): void {
    const owner = site.owner!;
    const lazy =
      plan.checks.length > 0 &&
      !this.failed.has(owner) &&
      plan.properties.find((one) => one.many && !Array.isArray(owner[one.key] ?? []));
    if (lazy)
      this.add(
        'type',
        `${plan.target.name} has a check, which needs an array here; give one, or leave out validate`,
        site,
        lazy,
      );
    const failed = this.failed.get(owner);
    (site.gates ?? validator).check(owner, plan, {
      isDamaged: failed !== undefined || this.hasTolerated,
      isTolerated: failed === undefined,
      // A list that is an iterable can be read only once, by the writer.
      skipsRules: (property) =>
        failed?.has(property) ||
        (this.onMissing && needsValue(property) && isAbsent(property, owner[property.key])) ||
        // An unset discriminator has been filled in.
        (property === plan.discriminator?.property && owner[property.key] === undefined) ||
        (property.many && !Array.isArray(owner[property.key] ?? [])),
      ruleFailed: (key, { rule, message, context, below = '' }) => {
        const paths = pathsOf(site);
        this.list.add(NOWHERE, () => ({
          code: 'rule',
          rule,
          ...(context && { context }),
          message,
          path: paths.path + pathTo(plan.propertiesByKey.get(key)),
          property: [paths.property, key].filter(Boolean).join('.') + below,
        }));
      },
    });
  }

  toError(): XmlValidationError {
    return this.list.toError();
  }

  throwIfAny(): void {
    if (!this.list.isEmpty) throw this.toError();
  }
}
