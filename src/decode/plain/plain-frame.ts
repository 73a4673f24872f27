import { messageOf } from '../../errors/describe';
import type { Constructor } from '../../metadata/class';
import type { Instance, PropertyPlan } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import type { RuleListener } from '../../validation/rule-listener';
import type { Failure } from '../../validation/run-rules';
import { isBlank } from '../../xml/characters';
import type { XmlAttribute } from '../../xml/nodes';
import type { DecodeContext } from '../context';
import { bindAttributes, giveOwn } from '../frames/attributes';
import type { Child } from '../frames/child';
import type { Frame } from '../frames/frame';
import type { GroupFrame, Openers } from '../frames/group-frame';
import { isValue, readScalar } from '../frames/read-scalar';
import { giveRead } from '../frames/scalar';
import { findMatch, isOf } from '../matching/find-match';
import { IN_TAG, type Match, Shortcut } from '../matching/match';
import { PlainCells, type PlainCell } from './plain-cells';
import { childOf, instanceFrame, wrapperFrame } from './hand-over';
import { hasGates, passesAtSight } from './plain-rules';

/** Handing over costs more than a binding from the start, and what made one element do it is likely to be in the next. */
const TURNS_TO_BIND = 8;

export function idlePlain(context: DecodeContext, openers: Openers): PlainFrame {
  const frame = (context.idlePlain as PlainFrame | undefined) ?? new PlainFrame(context, openers);
  context.idlePlain = frame.outer;
  return frame;
}

/**
 * Reads an instance, or a wrapper inside one, for as long as there is nothing to report or to note, which spares it a
 * binding. At the first thing that is not plain, it and the plain frames around it hand over to bindings, and from then on
 * pass their events to those. Nothing is read or made twice.
 */
export class PlainFrame implements Frame, RuleListener {
  readonly childrenOnly = true;
  /** The plain frame around it or, while it is idle, the next idle one. */
  outer: PlainFrame | undefined = undefined;
  private found = undefined as unknown as Match;
  /** Its cell in the outer frame, or its element in the binding around it. */
  private receiver = undefined as unknown as PlainCell | Child;
  private readonly own = new PlainCells();
  /** A wrapper adds to those of its instance. */
  private cells = this.own;
  private previous: Match | undefined = undefined;
  private bound: GroupFrame | undefined = undefined;

  constructor(
    private readonly context: DecodeContext,
    private readonly openers: Openers,
  ) {}

  get isDamaged(): boolean {
    return this.bound?.binding.reporter.isDamaged === true;
  }

  /** Whether every expected property is there. */
  private get isComplete(): boolean {
    return this.own.expected === this.found.expected;
  }

  start(
    found: Match,
    outer: PlainFrame | undefined,
    receiver: PlainCell | Child,
    attributes: readonly XmlAttribute[],
    at: Cursor,
  ): this {
    this.found = found;
    this.outer = outer;
    this.receiver = receiver;
    this.cells = found.shortcut === Shortcut.wrapper ? outer!.cells : this.own;
    this.previous = undefined;
    this.context.openPlain = this;
    if (attributes.length > 0) this.readAttributes(attributes, at);
    return this;
  }

  open(name: string, attributes: readonly XmlAttribute[], at: Cursor): Frame {
    const found = this.findElement(at);
    const isGroup = found?.shortcut === Shortcut.instance || found?.shortcut === Shortcut.wrapper;
    return (
      (isGroup ? this.openInner(found, attributes, at) : undefined) ?? this.bind().open(name, attributes, at)
    );
  }

  leaf(name: string, attributes: readonly XmlAttribute[], text: string, at: Cursor): boolean {
    const found = this.findElement(at);
    if (found?.shortcut === Shortcut.scalar && attributes.length === 0) {
      const cell = this.cells.open(found, at);
      if (cell !== undefined) {
        const read = readScalar(found.scalar!, text, at);
        if (isValue(read)) cell.give(read);
        else giveRead(childOf(this.bind().binding, cell), read);
        return true;
      }
    } else if (found?.shortcut === Shortcut.instanceWithText) {
      const inner = this.openInner(found, attributes, at);
      inner?.closeWith(text, at);
      if (inner !== undefined) return true;
    }
    return this.bind().leaf(name, attributes, text, at);
  }

  text(text: string, at: Cursor): void {
    if (!isBlank(text)) this.bind().text(text, at);
  }

  close(at: Cursor): void {
    if (this.cells === this.own) {
      if (this.bound === undefined && this.isComplete) this.finish();
      else this.bind().close(at);
    }
    this.release();
  }

  /** Closes the element of a class that maps its text. */
  closeWith(text: string, at: Cursor): void {
    const found = this.found.text!;
    const cell = this.bound === undefined ? this.cells.open(found, at) : undefined;
    const read = readScalar(found.scalar!, text, at);
    if (cell !== undefined && isValue(read) && this.isComplete && !this.context.keeper?.needsNote(read, at)) {
      cell.value = read;
      this.finish();
    } else {
      this.giveOwn(found, read);
      this.bound!.finish(at);
    }
    this.release();
  }

  skipsRules(property: PropertyPlan): boolean {
    return this.bound?.binding.reporter.skipsRules(property) === true;
  }

  expectLateFailure(): void {
    this.bind().binding.pin();
  }

  ruleFailed(key: string, failure: Failure): void {
    this.bind().binding.reporter.ruleFailed(key, failure);
  }

  private findElement({ scope }: Cursor): Match | undefined {
    return this.bound === undefined ? this.find(scope.local, scope.uri, this.found.uri) : undefined;
  }

  private find(local: string, uri: string, parentUri: string): Match | undefined {
    const { found, previous } = this;
    if (previous !== undefined)
      return (this.previous = findMatch(found.inner!, previous, local, uri, parentUri));
    if (!isOf(found.first, local, uri, parentUri))
      found.first = findMatch(found.inner!, found.inner!, local, uri, parentUri);
    return (this.previous = found.first);
  }

  private openInner(found: Match, attributes: readonly XmlAttribute[], at: Cursor): PlainFrame | undefined {
    const { context, cells } = this;
    if (at.scope.hasQualifiedAttributes || hasGates(found, context.validator)) return undefined;
    const cell = found.shortcut === Shortcut.wrapper ? cells.openWrapper(found, at) : cells.open(found, at);
    return cell && idlePlain(context, this.openers).start(found, this, cell, attributes, at);
  }

  private readAttributes(attributes: readonly XmlAttribute[], at: Cursor): void {
    let i = 0;
    while (i < attributes.length && this.bound === undefined) {
      const found = this.find(attributes[i][0], '', IN_TAG);
      const cell = found && this.cells.open(found, at);
      if (cell === undefined) break;
      const read = readScalar(cell.found.scalar!, attributes[i++][1], at);
      if (isValue(read)) cell.value = read;
      else this.giveOwn(cell.found, read);
    }
    if (i === attributes.length) return;
    const { binding, group, position } = this.bind();
    bindAttributes(binding, group, attributes, position, at, i);
  }

  private giveOwn({ property }: Match, read: unknown): void {
    const { binding, position } = this.bind();
    giveOwn(binding, binding.cellOf(property!), read, position);
  }

  /** A setter or a rule may yet make it hand over. */
  private finish(): void {
    const { found, own } = this;
    const instance = new (found.target as Constructor<Instance>)();
    for (let cell = own.head; cell !== own.last;) {
      cell = cell.next!;
      try {
        instance[cell.found.key] = cell.value;
      } catch (error) {
        this.bind().binding.reporter.refused(cell.found.property!, messageOf(error));
      }
    }
    const { validator } = this.context;
    if (validator !== undefined && (this.bound !== undefined || !passesAtSight(found, instance, validator))) {
      const checks = found.rulesOf === validator.rulesOf ? found.checks : undefined;
      validator.check(instance, found.element!.embed!, this, checks);
    }
    if (this.bound === undefined) return this.receiver.give(instance);
    this.bound.binding.handOn(instance, this.receiver as Child);
    this.bound.release();
  }

  private release(): void {
    this.context.openPlain = this.outer;
    if (this.bound?.binding.isPinned) return;
    this.own.clear();
    this.bound = undefined;
    this.outer = this.context.idlePlain as PlainFrame | undefined;
    this.context.idlePlain = this;
  }

  /** The frame that it has handed over to, which it does now if it has not. */
  private bind(): GroupFrame {
    if (this.bound !== undefined) return this.bound;
    // A document may be nested deeper than the call stack.
    const unbound: PlainFrame[] = [this];
    for (let frame = this.outer; frame && !frame.bound; frame = frame.outer) unbound.push(frame);
    for (const frame of unbound.reverse()) frame.bound = frame.handOver();
    return this.bound!;
  }

  private handOver(): GroupFrame {
    const above = this.outer?.bound!.binding;
    if (this.cells !== this.own) return wrapperFrame(this.found, above!, this.openers);
    this.found.turnsToBind = TURNS_TO_BIND;
    if (above !== undefined) this.receiver = childOf(above, this.receiver as PlainCell);
    return instanceFrame(this.found, this.receiver as Child, this.own, this.openers);
  }
}
