import { messageOf } from '../../errors/describe';
import { XmlDefinitionError } from '../../errors/xml-error';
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
import { put, type Cell, Cells } from './cells';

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
  private readonly cells = new Cells();
  /** How many properties of the class are expected. */
  private expected = 0;
  private wrappers: EnteredWrapper | undefined = undefined;

  constructor(readonly context: DecodeContext) {
    this.reporter = new Reporter(this);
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
    this.cells.clear();
    this.isNil = false;
    this.gates = this.wrappers = undefined;
  }

  pin(): void {
    this.isPinned = true;
    for (let at: Position | undefined = this.position; at; at = at.parent)
      if (at instanceof Child) at.owner.isPinned = true;
  }

  cellOf(property: PropertyPlan): Cell {
    return this.cells.of(property);
  }

  has(property: PropertyPlan): boolean {
    return this.cells.find(property)?.place !== undefined;
  }

  current(property: PropertyPlan): unknown {
    return this.cells.find(property)?.value;
  }

  placeOf(property: PropertyPlan, item = -1): Position | undefined {
    const place = this.cells.find(property)?.place;
    return Array.isArray(place) ? place[item] : place;
  }

  add(property: PropertyPlan, value: unknown, place: Position): void {
    put(this.cellOf(property), value, place);
  }

  enterWrapper(group: Group, at: Position, uri: string): void {
    if (!this.wrapper(group)) this.wrappers = { group, at, uri, next: this.wrappers };
  }

  /** Makes the instance of the element that has closed, and hands it on. */
  deliver(receiver: Receiver, at: Cursor): void {
    const instance = this.finish();
    this.context.keeper?.finish(this, instance, at);
    this.handOn(instance, receiver);
  }

  /** Gives a finished instance to its receiver. */
  handOn(instance: Instance, receiver: Receiver): void {
    if (typeof receiver === 'function') return receiver(instance, this.plan);
    if (this.reporter.isDamaged) receiver.owner.reporter.damage(receiver.element.property);
    receiver.give(instance);
  }

  private finish(): Instance {
    const { plan, context, reporter } = this;
    let instance = this.fill(blankInstance(plan));
    reporter.followHints();
    if (plan.construct !== undefined) instance = this.construct(instance);
    (this.gates ?? context.validator)?.check(instance, plan, reporter);
    if (context.recordsMeta) setMeta(instance, plan.target, this.position, context.options.source);
    if (context.recorder !== undefined && reporter.issues.isEmpty) context.recorder.keep(instance, plan);
    return instance;
  }

  /** Sets the properties in their order. Those without a value are visited only if one of them is expected. */
  private fill(instance: Instance): Instance {
    const first = this.cells.head.next;
    let lacking = this.expected;
    for (let cell = first; cell !== undefined; cell = cell.next)
      if (cell.value !== undefined && isExpected(cell.property)) lacking--;
    if (lacking > 0 || !this.cells.areInOrder) return this.fillAll(instance);
    for (let cell = first; cell !== undefined; cell = cell.next)
      if (cell.value !== undefined) this.assign(cell.property, instance, cell.value);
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

/** An open element whose children a group maps. */
export interface OpenGroup {
  readonly binding: Binding;
  readonly group: Group;
  readonly position: Position;
  readonly uri: string;
}
