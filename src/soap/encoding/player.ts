import type { QName } from '../../converters/qname';
import type { DecodeContext } from '../../decode/context';
import { type Frame, SKIP } from '../../decode/frames/frame';
import { type ClassPlan, type Group, isGroup } from '../../metadata/plan';
import { nameOf } from '../../sax/core/name';
import type { Cursor } from '../../sax/core/sink';
import type { XmlAttribute } from '../../xml/nodes';
import { CopyLimits } from './copy-limits';
import { checkArray, isMarkedAsArray, itemTypeOf, rowsOf } from './arrays';
import { Held, playEvent } from './held';
import { messageMarkOf, typeMarkOf } from './marks';
import type { IdTable } from './id-table';
import { refusing } from './refusal';
import { isRpcReply, renamedReturn, RPC_NAMESPACE } from './rpc';
import { isHeldNil, LiteralTag, heldType } from './literal-tag';
import { groupOf, itemTarget, mayTake, namedTarget, pickedPlan, type Member } from './members';

/** How a held element is to be read. */
interface Reading {
  name: QName;
  /** What maps it, or for a part of the envelope, its class. */
  target?: Member;
  plan?: ClassPlan;
  isItem?: boolean;
  /** The type that its array gives it. */
  itemType?: string;
  isEncoded: boolean;
}

/** Plays held elements to frames as the literal XML that their classes map, each value with its own place. */
export class Player {
  /** The open values that can be a part of a circle. */
  private readonly open = new Set<Held>();
  private readonly checkedArrays = new Set<Held>();
  private readonly copyLimits: CopyLimits;
  /** The levels that are open, from the envelope on, and how many of them came by reference. */
  private depth = 2;
  private referred = 0;

  constructor(
    private readonly references: IdTable,
    private readonly context: DecodeContext,
    /** The cursor at the end of the envelope. */
    private readonly at: Cursor,
    private readonly detailPlans: () => readonly ClassPlan[],
  ) {
    this.copyLimits = new CopyLimits(at);
  }

  play(frame: Frame, accessor: Held, reading: Reading): void {
    this.copyLimits.checkDepth(++this.depth, accessor);
    this.charge(accessor, accessor);
    if (accessor.attributes.length === 0 || !this.references.isLinked(accessor))
      this.playValue(frame, accessor, accessor, reading);
    else this.follow(frame, accessor, reading);
    this.depth--;
  }

  /** Plays the value at the end of an element's references, or the element itself if it is none. */
  private follow(frame: Frame, accessor: Held, reading: Reading): void {
    const { references, open } = this;
    const group = reading.plan?.group ?? groupOf(reading.target);
    const follows = reading.isEncoded
      ? !group?.attributesByName.has('href')
      : references.refersHere(accessor) && leavesOut(reading, 'href');
    const passed = [accessor];
    let value = accessor;
    open.add(value);
    for (let next; follows && (next = references.targetOf(value, open));) {
      open.add((value = next));
      passed.push(value);
      this.referred++;
      this.charge(value, accessor);
    }
    if (follows && reading.isEncoded && reading.target && !group?.anyAttributes)
      references.checkIsHere(value);
    this.playValue(frame, accessor, value, reading);
    this.referred -= passed.length - 1;
    for (const each of passed) open.delete(each);
  }

  private playValue(parent: Frame, accessor: Held, value: Held, reading: Reading): void {
    const { target, isEncoded } = reading;
    const type = heldType(value) ?? impliedType(accessor, value, reading)?.local;
    const element = target && !isGroup(target) ? target : undefined;
    const plan = reading.plan ?? element?.embed;
    const group = reading.plan ? pickedPlan(reading.plan, type).group : groupOf(target, type);
    const isArrayClass = plan && typeMarkOf(plan)?.isArray;
    const isArray =
      isEncoded &&
      !isHeldNil(value) &&
      (isArrayClass || isMarkedAsArray(value) || hasRenamedItems(value, target));
    if (isArray && !value.isRow && !this.checkedArrays.has(value)) {
      this.checkedArrays.add(value);
      checkArray(value, this.context);
    }
    const item = isArray ? itemTarget(group) : undefined;
    const itemType = value.isRow ? reading.itemType : isArray ? itemTypeOf(value) : undefined;

    // A list without a wrapper takes the items in place of the array.
    if (
      isArray &&
      !(item && isArrayClass) &&
      element?.property.many &&
      !reading.isItem &&
      !group?.anyElements
    )
      return this.within(accessor, value, reading, undefined, () => {
        const ofItem = { ...reading, isItem: true, itemType };
        for (const child of value.children) this.play(parent, child, ofItem);
      });
    if (
      isArray &&
      value.children.length > 0 &&
      element?.scalar &&
      !element.scalar.raw &&
      element.property.kind !== 'map'
    )
      throw refusing(this.context.options.source)(
        'type',
        `<${accessor.local}> is an array, but is mapped as one value`,
        value,
      );

    this.within(accessor, value, reading, group, (name, attributes) => {
      const frame = parent.open(name, attributes, value.start);
      const returned =
        group && reading.plan && isRpcReply(reading.plan) ? renamedReturn(value, group) : undefined;
      if (frame !== SKIP)
        for (const each of (item && rowsOf(value, group, this.copyLimits)) ?? value.content) {
          if (!(each instanceof Held)) {
            if (this.referred > 0)
              this.copyLimits.chargeText(each.target.length + each.text.length, accessor);
            playEvent(frame, each, value);
          } else if (item) {
            this.play(frame, each, {
              name: nameFor(item, reading),
              target: item,
              isItem: true,
              itemType,
              isEncoded,
            });
          } else if (each.local === returned?.local && each.uri !== RPC_NAMESPACE) {
            this.play(frame, each, {
              name: nameFor(returned.target, reading),
              target: returned.target,
              isEncoded,
            });
          } else if (!reading.plan || each.uri !== RPC_NAMESPACE) {
            this.play(frame, each, this.memberReading(each, value, group, reading));
          }
        }
      frame.close(value.end);
    });
  }

  private memberReading(member: Held, value: Held, group: Group | undefined, outer: Reading): Reading {
    const { local, uri } = member;
    const { isEncoded } = outer;
    if (!group && value.local.toLowerCase() === 'detail') {
      const plan = this.detailPlans().find(({ root }) => root?.name.local === local);
      if (plan) return { name: { local, uri: plan.root!.name.uri ?? uri }, plan, isEncoded };
    }
    const isRpc = outer.plan && messageMarkOf(outer.plan)?.rpc;
    const target = namedTarget(group, local, uri);
    return { name: target && (isEncoded || isRpc) ? nameFor(target, outer) : member, target, isEncoded };
  }

  /** Runs a step with the namespaces of a value in force. */
  private within(
    accessor: Held,
    value: Held,
    reading: Reading,
    group: Group | undefined,
    step: (name: string, attributes: readonly XmlAttribute[]) => void,
  ): void {
    const { scope } = this.at;
    const [name, attributes] = this.tagOf(accessor, value, reading, group);
    scope.open(nameOf(name), attributes, attributes.length > 0);
    step(name, attributes);
    scope.close();
  }

  private tagOf(
    accessor: Held,
    value: Held,
    reading: Reading,
    group: Group | undefined,
  ): [string, readonly XmlAttribute[]] {
    const { scope } = this.at;
    const { name: wanted, isEncoded } = reading;
    const implied = impliedType(accessor, value, reading);
    const isBare = value === accessor && value.attributes.length === 0 && !implied;
    if (isBare && value.name === value.local && scope.resolve('') === wanted.uri)
      return [wanted.local, value.attributes];
    const tag = new LiteralTag(scope);
    if (value !== accessor) this.copyLimits.chargeElements(tag.declareAround(value), accessor);
    if (isEncoded || (this.references.isReferredTo(value) && leavesOut(reading, 'id')))
      tag.addDecoded(value, group);
    else tag.addAll(value.attributes);
    if (implied) tag.addType(implied);
    // A header block says on itself whom it is for, wherever its value is.
    if (value !== accessor && this.depth === 3) tag.addEnvelopeAttributes(accessor);
    return tag.finish(wanted, accessor.name);
  }

  /** Charges for the look at an element. Its text is charged only if a frame takes it. */
  private charge(element: Held, accessor: Held): void {
    const { name, attributes, content, children } = element;
    if (element.isRead)
      this.copyLimits.chargeElements(
        1 + (attributes.length + content.length - children.length) / 4,
        accessor,
      );
    element.isRead = true;
    if (this.referred === 0) return;
    let size = name.length + 3 + content.length;
    for (const [key, text] of attributes) size += key.length + text.length;
    this.copyLimits.chargeText(size, accessor);
  }
}

/** Whether an element is mapped, and one of its attributes is not. PHP refers to a shared object in literal XML too. */
function leavesOut({ plan, target }: Reading, attribute: string): boolean {
  const owner = plan ?? target;
  return !!owner && !mayTake(owner, attribute);
}

/** The subtype of a value without `xsi:type`, which its array may name, or its own element if that is independent. */
function impliedType(
  accessor: Held,
  value: Held,
  { target, itemType, isItem, isEncoded }: Reading,
): QName | undefined {
  const declared = isEncoded && target && !isGroup(target) ? target.embed : undefined;
  if (!declared?.subtypes.length || heldType(value) !== undefined || isMarkedAsArray(value)) return undefined;
  // The names of a struct's members are in no namespace, and say nothing of a type.
  const own = (isItem || value !== accessor) && value.uri !== '' ? value.local : undefined;
  const picked = [own, itemType].map((type) => pickedPlan(declared, type)).find((plan) => plan !== declared);
  return picked && { uri: picked.typeName.uri ?? value.uri, local: picked.typeName.local };
}

/** Whether a wrapper around one list holds only other names, as an array that does not say what it is may. */
function hasRenamedItems({ children }: Held, target: Member | undefined): boolean {
  const item = target && isGroup(target) ? itemTarget(target) : undefined;
  return !!item && children.every(({ local }) => local !== item.name.local);
}

function nameFor({ name }: Member, parent: Reading): QName {
  return { local: name!.local, uri: name!.uri ?? parent.name.uri };
}
