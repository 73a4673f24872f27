import { messageOf } from '../../errors/describe';
import { XmlDefinitionError } from '../../errors/xml-error';
import type { XmlIssueCode } from '../../errors/xml-issue';
import { hasOwnWrapper } from '../../metadata/groups';
import { blankInstance, constructed, standIn } from '../../metadata/instantiate';
import { isCollection } from '../../metadata/kinds';
import type { ClassPlan, Group, Instance, PropertyPlan } from '../../metadata/plan';
import { collect } from '../../metadata/traverse';
import { setMeta } from '../../preserve/meta';
import type { Cursor } from '../../sax/core/sink';
import type { Gates } from '../../validation/gates';
import type { DecodeContext } from '../context';
import { isExpected } from '../matching/match';
import { Child, type Owner } from './child';
import type { EnteredWrapper, Gathered } from './gathered';
import type { Position } from './position';
import type { Receiver } from './receiver';
import { Reporter } from './reporter';
import { put, type Slot, Slots } from './slots';

/**
 * Gathers the values of one instance while its element is open, and makes the instance when it closes. It then serves
 * the next one, unless it is pinned.
 */
export class Binding implements Owner, Gathered {
  plan = undefined as unknown as ClassPlan;
  strict = false;
  /** Set for an element that is nil but keeps its attributes, whose content is then not required. */
  isNil = false;
  /** A rule of this instance, or of one inside it, is async or put off, and may yet ask for its places. */
  isPinned = false;
  gates: Gates | undefined = undefined;

  position = undefined as unknown as Position;
  uri = '';
  readonly reporter: Reporter;
  private readonly slots = new Slots();
  /** How many properties of the class are expected. */
  private expected = 0;
  private wrappers: EnteredWrapper | undefined = undefined;

  constructor(readonly context: DecodeContext) {
    this.reporter = new Reporter(this);
  }

  get isDamaged(): boolean {
    return this.reporter.isDamaged;
  }

  /** Turns to an element that has just opened. */
  start(plan: ClassPlan, expected: number, position: Position, receiver: Receiver, uri: string): void {
    const { context } = this;
    const child = typeof receiver === 'function' ? undefined : receiver;
    this.plan = plan;
    this.expected = expected;
    this.position = position;
    this.uri = uri;
    this.strict = context.strict ?? plan.root?.strict ?? (child !== undefined && child.owner.strict);
    this.reporter.start();
    this.gates = context.validator?.gatesOf(plan, child?.owner.gates?.to(child.element.property));
  }

  /** Forgets the instance that is finished. */
  clear(): void {
    this.slots.clear();
    this.isNil = false;
    this.gates = this.wrappers = undefined;
  }

  pin(): void {
    this.isPinned = true;
    for (let at: Position | undefined = this.position; at; at = at.parent)
      if (at instanceof Child) at.owner.isPinned = true;
  }

  slotOf(property: PropertyPlan): Slot {
    return this.slots.of(property, this.plan);
  }

  has(property: PropertyPlan): boolean {
    return this.slotOf(property).place !== undefined;
  }

  /** Whether a single property has its value, so that another occurrence is not read. */
  isTaken(property: PropertyPlan): boolean {
    return !property.many && this.has(property) && this.context.repeated !== 'last';
  }

  current(property: PropertyPlan): unknown {
    return this.slotOf(property).value;
  }

  placeOf(property: PropertyPlan, item = -1): Position | undefined {
    const { place } = this.slotOf(property);
    return Array.isArray(place) ? place[item] : place;
  }

  add(property: PropertyPlan, value: unknown, place: Position): void {
    put(this.slotOf(property), value, place);
  }

  enterWrapper(group: Group, at: Position, uri: string): void {
    if (!this.wrapper(group)) this.wrappers = { group, at, uri, next: this.wrappers };
  }

  /** Notes that a property's value is incomplete. */
  damage(property: PropertyPlan): void {
    this.reporter.damage(property);
  }

  /** Reports a fault of a property's element, or with `path`, of its attribute or text in that element. */
  fail(property: PropertyPlan, code: XmlIssueCode, message: string, at: Position, path?: string): void {
    this.reporter.fail(property, code, message, at, path);
  }

  /** Makes the instance of the element that has closed, and hands it on. */
  deliver(receiver: Receiver, at: Cursor): void {
    const instance = this.finish();
    this.context.keeper?.finish(this, instance, at);
    this.handOn(instance, receiver);
  }

  /** Gives a finished instance to its receiver. */
  handOn(instance: Instance, receiver: Receiver): void {
    if (typeof receiver === 'function') return receiver(instance);
    if (this.isDamaged) receiver.owner.damage(receiver.element.property);
    receiver.give(instance);
  }

  private finish(): Instance {
    const { plan, context, reporter } = this;
    let instance = this.fill(blankInstance(plan));
    reporter.followClues();
    if (plan.construct !== undefined) instance = this.construct(instance);
    (this.gates ?? context.validator)?.check(instance, plan, reporter);
    if (context.recordsMeta) setMeta(instance, plan.target, this.position, context.options.source);
    if (context.recorder !== undefined && reporter.issues.isEmpty) context.recorder.keep(instance, plan);
    return instance;
  }

  /** Sets the properties in their order. Those without a value are visited only if one of them is expected. */
  private fill(instance: Instance): Instance {
    const first = this.slots.head.next;
    let lacking = this.expected;
    for (let slot = first; slot !== undefined; slot = slot.next)
      if (slot.value !== undefined && isExpected(slot.property)) lacking--;
    if (lacking > 0) return this.fillAll(instance);
    for (let slot = first; slot !== undefined; slot = slot.next)
      if (slot.value !== undefined) this.assign(slot.property, instance, slot.value);
    return instance;
  }

  private fillAll(instance: Instance): Instance {
    for (const property of this.plan.properties) {
      const value = this.current(property);
      if (value !== undefined) this.assign(property, instance, value);
      else if (isExpected(property)) this.fillAbsent(property, instance);
    }
    return instance;
  }

  /** `construct` is not given values that already have an issue. */
  private construct(data: Instance): Instance {
    const { plan, reporter } = this;
    try {
      if (!reporter.isDamaged || reporter.issues.isEmpty) return constructed(plan, data);
    } catch (error) {
      if (error instanceof XmlDefinitionError) throw error;
      reporter.ruleFailed('', { rule: 'construct', message: messageOf(error), item: -1 });
      reporter.isDamaged = true;
    }
    return standIn(plan, data);
  }

  /** A setter may refuse a value, as a converter may. */
  private assign(property: PropertyPlan, instance: Instance, value: unknown): void {
    try {
      if (!property.isComputed) instance[property.key] = value;
    } catch (error) {
      this.reporter.refused(property, messageOf(error));
    }
  }

  private fillAbsent(property: PropertyPlan, instance: Instance): void {
    const { key, absence } = property;
    if (absence.clears) this.assign(property, instance, undefined);
    if (absence.staysUndefined && !(hasOwnWrapper(property) && this.wrapper(property.group))) return;
    if (isCollection(property)) {
      // A wrapper that is there and empty says that the list is empty, whatever its initialiser holds.
      if (!absence.hasInitialiser || this.wrapper(property.group)) instance[key] = collect(property, []);
    } else if (property.kind === 'anyAttributes') {
      instance[key] ??= {};
    } else if (!absence.isAllowed) {
      this.reporter.missing(property);
    }
  }

  wrapper(group: Group): EnteredWrapper | undefined {
    let wrapper = this.wrappers;
    while (wrapper && wrapper.group !== group) wrapper = wrapper.next;
    return wrapper;
  }
}
