import type { IssueList } from '../../errors/issue-list';
import type { Describe, Place, XmlIssueCode } from '../../errors/xml-issue';
import { ownPath } from '../../metadata/kinds';
import type { PropertyPlan } from '../../metadata/plan';
import type { RuleListener } from '../../validation/rule-listener';
import type { Failure } from '../../validation/run-rules';
import { isBlank } from '../../xml/characters';
import { missingMessage, whereAbsent } from './absent';
import { type Hint, describeHint, REMARK, LIKELY, NEAR_MISS } from '../hints/hint';
import type { Gathered } from './gathered';
import { pathOf, type Position, propertyPathOf } from './position';

/** Turns what is wrong with one instance into issues and warnings. */
export class Reporter implements RuleListener {
  issues: IssueList;
  isDamaged = false;
  /** The properties with an issue in or below them, and those with a fault of their own, tolerated or not. */
  private failed: Set<PropertyPlan> | undefined = undefined;
  private faulted: Set<PropertyPlan> | undefined = undefined;
  /** The weightiest for each property, so that their number does not grow with the document. */
  private hints: Map<PropertyPlan, Hint> | undefined = undefined;
  /** An `@XmlText` property beside which `@XmlAny` has taken an element. */
  private partedText: PropertyPlan | undefined = undefined;

  constructor(private readonly gathered: Gathered) {
    this.issues = gathered.context.issues;
  }

  start(): void {
    this.issues = this.gathered.context.issues;
    this.isDamaged = false;
    this.failed = this.faulted = this.hints = this.partedText = undefined;
  }

  /** Notes that a property's value is incomplete. If that was tolerated, its rules still judge what there is. */
  damage(property: PropertyPlan): void {
    if (!this.issues.isEmpty) (this.failed ??= new Set()).add(property);
    this.isDamaged = true;
  }

  /** Reports a fault of a property's element, or with `path`, of its attribute or text in that element. */
  fail(property: PropertyPlan, code: XmlIssueCode, message: string, at: Position, path?: string): void {
    this.report(code, at, about(property, code, message, at, path));
    this.fault(property);
  }

  /** A second value for a single property, which is no issue if the `repeated` option chooses one. */
  repeated(property: PropertyPlan, message: string, at: Position, path: string): void {
    const { repeated = 'error', warnings } = this.gathered.context;
    if (repeated === 'error') this.fail(property, 'repeated', message, at, path);
    else warnings.warn(at, about(property, 'repeated', `${message}; the ${repeated} is kept`, at, path));
  }

  /** A setter has refused a property's value. */
  refused(property: PropertyPlan, message: string): void {
    const { at, path } = this.whereIs(property, -1);
    this.report('type', at, this.aboutOwn(property.key, 'type', message, at, path));
    this.fault(property);
    (this.failed ??= new Set()).add(property);
  }

  /** A required property has no value. */
  missing(property: PropertyPlan): void {
    if (this.skipsRules(property)) return;
    const hint = this.takeHint(property);
    if (hint?.weight !== NEAR_MISS && this.gathered.context.warnings.defersAbsent) this.fault(property);
    else this.reportMissing(property, hint);
  }

  /** Whether {@link unknown} has anyone to tell. */
  get tellsUnknown(): boolean {
    return this.gathered.strict || this.gathered.context.warnings.isHeard;
  }

  /** Something in an element that nothing maps: an issue under `strict`, and else a warning. */
  unknown(
    what: string,
    advice: string | undefined,
    within: Position,
    path: string,
    place: Place = within,
  ): void {
    const describe: Describe = (length) => ({
      code: 'unknown',
      message: `${what} is not expected in <${within.local}>${advice ? `; ${advice}` : ''}`,
      path: pathOf(within, length) + path,
      property: propertyPathOf(within, length),
    });
    if (this.gathered.strict) this.issues.add(place, describe);
    else this.gathered.context.warnings.warn(place, describe);
  }

  /** Keeps hints until it is known which properties get nothing, and gives the weightiest. */
  note(hints: readonly Hint[]): Hint | undefined {
    let best: Hint | undefined;
    for (const hint of hints) {
      if (hint.weight > (best?.weight ?? 0)) best = hint;
      const known = (this.hints ??= new Map());
      for (const property of hint.properties)
        if (hint.weight > (known.get(property)?.weight ?? 0)) known.set(property, hint);
    }
    return best;
  }

  notePartedText(property: PropertyPlan): void {
    this.partedText = property;
  }

  /** Reports the near misses and likely mistakes of the properties that have got nothing and may be absent. */
  followHints(): void {
    if (this.partedText !== undefined) this.warnOfPartedText(this.partedText);
    if (this.hints === undefined) return;
    for (const property of this.hints.keys()) {
      const hint = this.skipsRules(property) ? undefined : this.takeHint(property);
      if (hint?.weight === NEAR_MISS) {
        this.reportMissing(property, hint);
      } else if (hint?.weight === LIKELY && !this.gathered.strict) {
        const { at, path } = whereAbsent(this.gathered, property);
        this.suggest(property, 'missing', `${property.label} got nothing; ${describeHint(hint)}`, at, path);
      }
    }
  }

  get isTolerated(): boolean {
    return this.issues.isEmpty;
  }

  skipsRules(property: PropertyPlan): boolean {
    if (this.gathered.isNil && property.kind !== 'attribute') return true;
    if (!this.isDamaged) return false;
    const isLeftOut =
      this.faulted?.has(property) && !property.many && this.gathered.current(property) === undefined;
    return isLeftOut || this.failed?.has(property) === true;
  }

  expectLateFailure(): void {
    this.gathered.pin();
  }

  ruleFailed(key: string, { item, below = '', ...broken }: Failure): void {
    const { at, path } = this.whereIs(this.gathered.plan.propertiesByKey.get(key), item);
    this.report('rule', at, (length) => ({
      code: 'rule',
      ...broken,
      path: pathOf(at, length) + path,
      property: propertyPathOf(this.gathered.position, length, key + below),
    }));
  }

  private report(code: XmlIssueCode, at: Place, describe: Describe): void {
    const { warnings } = this.gathered.context;
    if (warnings.tolerates(code)) warnings.warn(at, describe);
    else this.issues.add(at, describe);
  }

  private fault(property: PropertyPlan): void {
    (this.faulted ??= new Set()).add(property);
    this.damage(property);
  }

  private reportMissing(property: PropertyPlan, hint: Hint | undefined): void {
    const { at, path } = whereAbsent(this.gathered, property);
    this.fail(property, 'missing', missingMessage(property, hint), at, path);
  }

  /** The hint to a property's absence. One that is about a wrapper is followed only once. */
  private takeHint(property: PropertyPlan): Hint | undefined {
    const hint = this.hints?.get(property);
    if (!hint || this.gathered.has(property) || hint.holds?.() === false) return undefined;
    const told: Hint = { ...hint, weight: REMARK };
    for (const other of hint.properties) if (this.hints!.get(other) === hint) this.hints!.set(other, told);
    return hint;
  }

  private warnOfPartedText(property: PropertyPlan): void {
    const text = this.gathered.current(property);
    if (text === undefined || (typeof text === 'string' && isBlank(text))) return;
    const { at, path } = this.whereIs(property, -1);
    const message =
      `<${at.local}> mixes text and elements, whose order ${property.label} and ${property.group.anyElements!.label} ` +
      `do not keep; write @XmlText({ raw: true }) for one string, or @XmlChoice with '#text' and '#any' for a list`;
    this.suggest(property, 'type', message, at, path);
  }

  private suggest(
    { key }: PropertyPlan,
    code: XmlIssueCode,
    message: string,
    at: Position,
    path: string,
  ): void {
    const { context, plan } = this.gathered;
    context.warnings.suggest(plan.target, key, at, this.aboutOwn(key, code, message, at, path));
  }

  private aboutOwn(key: string, code: XmlIssueCode, message: string, at: Position, path: string): Describe {
    return (length) => ({
      code,
      message,
      path: pathOf(at, length) + path,
      property: propertyPathOf(this.gathered.position, length, key),
    });
  }

  /** The place of a property's value, or of one of its items. */
  private whereIs(property: PropertyPlan | undefined, item: number): { at: Position; path: string } {
    const at = property && this.gathered.placeOf(property, item);
    return at
      ? { at, path: property?.kind === 'attribute' ? ownPath(property) : '' }
      : whereAbsent(this.gathered, property);
  }
}

/** An issue of a property's element, or with `path`, of its attribute or text in that element. */
function about(
  property: PropertyPlan,
  code: XmlIssueCode,
  message: string,
  at: Position,
  path?: string,
): Describe {
  return (length) => ({
    code,
    message,
    path: pathOf(at, length) + (path ?? ''),
    property: propertyPathOf(at, length, path === undefined ? '' : property.key),
  });
}
