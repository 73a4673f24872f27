import { hasRawText, propertiesIn } from '../../metadata/groups';
import { isCollection } from '../../metadata/kinds';
import { type ElementPlan, type Group, isElementPlan, MIXED_TEXT } from '../../metadata/plan';
import { heldAs } from '../../metadata/traverse';
import type { Cursor } from '../../sax/core/sink';
import { isBlank } from '../../xml/characters';
import type { XmlAttribute } from '../../xml/nodes';
import type { DecodeContext } from '../context';
import { findMatch } from '../matching/find-match';
import { type Guesses, type Match, type MatchTable, Shortcut, tableOf } from '../matching/match';
import { openEntry, type OpenValue } from '../shapes/map-entry';
import { RawFrame } from '../shapes/raw-frame';
import { openAny } from './any-frame';
import { bindAttributes, bindText } from './attributes';
import { Binding, type OpenGroup } from './binding';
import { childAt } from './child-at';
import { type Frame, SKIP } from './frame';
import { plainPosition, type Position } from './position';
import { joinText } from './read-scalar';
import type { Receiver } from './receiver';
import { giveScalar, onlyText } from './scalar';
import { SkippedFrame } from './skipped-frame';
import { findLoosely, skipRepeated, skipText } from './unmapped';

/** The ways to open a child. They make group frames in turn, so a frame is given them and does not import them. */
export interface Openers {
  /** For an element that holds one value of a property. */
  value: OpenValue;
  /** For an instance of a plain class. Given its text, it reads all of the element. */
  declared(
    parent: GroupFrame,
    found: Match,
    attributes: readonly XmlAttribute[],
    at: Cursor,
    text?: string,
  ): Frame;
}

/** An element with attributes and children to hand out: that of an instance, or a wrapper, which has no receiver. */
export class GroupFrame implements Frame, OpenGroup {
  childrenOnly = false;
  group = undefined as unknown as Group;
  private table = undefined as unknown as MatchTable;
  position = undefined as unknown as Position;
  private receiver: Receiver | undefined = undefined;
  private place = undefined as unknown as Guesses;
  uri = '';
  private content = '';
  private hasStrayContent = false;

  constructor(
    readonly binding: Binding,
    readonly openers: Openers,
  ) {}

  start(
    table: MatchTable,
    position: Position,
    receiver: Receiver | undefined,
    attributes: readonly XmlAttribute[],
    at: Cursor,
  ): Frame {
    const { group } = table;
    this.turnTo(table, position, receiver, at.scope.uri);
    if (attributes.length > 0) bindAttributes(this.binding, group, attributes, position, at);
    return hasRawText(group) ? this.withRawText(at) : this;
  }

  /** {@link start} for an element whose attributes are seen to otherwise. */
  turnTo(table: MatchTable, position: Position, receiver: Receiver | undefined, uri: string): void {
    this.table = this.place = table;
    this.group = table.group;
    this.position = position;
    this.receiver = receiver;
    this.childrenOnly = table.group.text === undefined;
    this.uri = uri;
    this.content = '';
    this.hasStrayContent = false;
  }

  open(name: string, attributes: readonly XmlAttribute[], at: Cursor): Frame {
    if (this.binding.reporter.issues.isFull) return SKIP;
    const found = this.find(at);
    return found !== undefined && found.shortcut >= Shortcut.instance && !at.scope.hasQualifiedAttributes
      ? this.openers.declared(this, found, attributes, at)
      : this.openMapped(this.mappedAs(found, at), name, attributes, at);
  }

  leaf(name: string, attributes: readonly XmlAttribute[], text: string, at: Cursor): boolean {
    if (this.binding.reporter.issues.isFull) return true;
    const found = this.find(at);
    if (found?.shortcut === Shortcut.scalar && attributes.length === 0) {
      const child = childAt(this, found.property!, found.element!, at);
      if (child !== undefined) giveScalar(child, text, at, found.scalar);
      return true;
    }
    if (found?.shortcut === Shortcut.instanceWithText) {
      this.openers.declared(this, found, attributes, at, text);
      return true;
    }
    const mapped = this.mappedAs(found, at);
    // A limit may be passed inside it, and the core names that fault by the elements that are open.
    if (mapped?.kind === 'classElement' && mapped.escaped) return false;
    const frame = this.openMapped(mapped, name, attributes, at);
    if (text !== '') frame.text(text, at);
    frame.close(at);
    return true;
  }

  text(text: string, at: Cursor): void {
    if (this.group.text !== undefined) {
      this.content = joinText(this.content, text, at);
    } else if (!this.hasStrayContent && !isBlank(text)) {
      this.hasStrayContent = true;
      skipText(this, text);
    }
  }

  close(at: Cursor): void {
    const { binding, group } = this;
    if (group.text !== undefined) {
      if (group.text.kind === 'choice') this.endMixedText();
      else if (!this.hasStrayContent && !(binding.isNil && isBlank(this.content)))
        bindText(binding, group.text, this.content, this.position, at);
    }
    if (this.receiver !== undefined) this.finish(at);
  }

  /** Makes the instance, once it has been given all. */
  finish(at: Cursor): void {
    this.binding.deliver(this.receiver!, at);
    this.release();
  }

  /** Makes it and its binding ready for the next instance. */
  release(): void {
    const { binding } = this;
    if (binding.isPinned) return;
    binding.clear();
    binding.context.idleFrames.push(this);
  }

  private find({ scope }: Cursor): Match | undefined {
    const found = findMatch(this.table, this.place, scope.local, scope.uri, this.uri);
    if (found !== undefined) this.place = found;
    return this.group.takesRepeats && this.isRepeat(found?.element) ? undefined : found;
  }

  private mappedAs(found: Match | undefined, at: Cursor): ElementPlan | Group | undefined {
    if (found !== undefined) return found.element ?? found.inner!.group;
    const mapped = findLoosely(this, at);
    return this.group.takesRepeats && this.isRepeat(mapped) ? undefined : mapped;
  }

  /** Whether an element is one too many for its property, and no `repeated` option says what becomes of it. */
  private isRepeat(mapped: ElementPlan | Group | undefined): boolean {
    const { binding } = this;
    if (!isElementPlan(mapped) || (binding.context.repeated ?? 'error') !== 'error') return false;
    return !isCollection(mapped.property) && binding.has(mapped.property);
  }

  /** The frame of any child, without a shortcut. */
  private openMapped(
    mapped: ElementPlan | Group | undefined,
    name: string,
    attributes: readonly XmlAttribute[],
    at: Cursor,
  ): Frame {
    const { binding, openers } = this;
    const { text, anyElements } = this.group;
    // A child parts the text around it, so that `1<c/>2` is not read as 12.
    if (text?.kind === 'text' && !text.scalar.converter.keepsWhitespace)
      this.content = joinText(this.content, ' ', at);
    if (mapped !== undefined) this.endMixedText();
    if (mapped?.kind === 'group') return this.openWrapper(mapped, attributes, at);
    const property = mapped?.property ?? anyElements;
    if (property === undefined) return this.skipChild(name, attributes, at);
    if (property.kind === 'map') return openEntry(this, property, attributes, at, openers.value);
    if (mapped !== undefined) {
      const child = childAt(this, property, mapped, at);
      return child ? openers.value(binding, child, attributes, at) : SKIP;
    }
    if (!property.many && binding.has(property) && binding.context.repeated !== 'last')
      return skipRepeated(this, property, at);
    this.endMixedText();
    return openAny(this, property, at).open(name, attributes, at);
  }

  private openWrapper(wrapper: Group, attributes: readonly XmlAttribute[], at: Cursor): Frame {
    const { binding } = this;
    const { local, uri } = at.scope;
    if (binding.wrapper(wrapper) && binding.context.repeated !== 'last') {
      // Two wrappers may share a list, but the single values of two would be mixed.
      const inside = propertiesIn(wrapper);
      if (!inside.some(isCollection)) return skipRepeated(this, inside[0], at, true);
    }
    const position = plainPosition(this.position, local, at);
    binding.enterWrapper(wrapper, position, uri);
    binding.context.recorder?.mark(wrapper);
    return new GroupFrame(binding, this.openers).start(tableOf(wrapper), position, undefined, attributes, at);
  }

  private skipChild(name: string, attributes: readonly XmlAttribute[], at: Cursor): Frame {
    const { binding, group, position } = this;
    if (group.text?.kind !== 'text' || group.childrenByName.size > 0 || binding.strict)
      return new SkippedFrame(this, attributes, at);
    // The class is a scalar with attributes, and skipping the child would shorten its value.
    if (!this.hasStrayContent)
      binding.reporter.fail(group.text, 'type', onlyText(position.local, name), position, '');
    this.hasStrayContent = true;
    return SKIP;
  }

  private withRawText(at: Cursor): Frame {
    return new RawFrame(this.binding.context, at, (text, end) => {
      this.content = text;
      this.close(end);
    });
  }

  private endMixedText(): void {
    const property = this.group.text;
    if (this.content === '' || property?.kind !== 'choice') return;
    this.binding.add(property, heldAs(property, MIXED_TEXT, this.content), this.position);
    this.content = '';
  }
}

/** A frame and a binding for an instance. */
export function idleFrame(context: DecodeContext, openers: Openers): GroupFrame {
  return (
    (context.idleFrames.pop() as GroupFrame | undefined) ?? new GroupFrame(new Binding(context), openers)
  );
}
