import type { QName } from '../../converters/qname';
import { type Frame, SKIP } from '../../decode/frames/frame';
import { Fault } from '../../errors/fault';
import { limitFault } from '../../input/limits';
import { type ClassPlan, type Group, isGroup } from '../../metadata/plan';
import { nameOf } from '../../sax/core/name';
import type { Cursor } from '../../sax/core/sink';
import { checkArray, isMarkedAsArray, itemTypeOf, rowsOf } from './arrays';
import type { Held } from './held';
import { messageMarkOf, typeMarkOf } from './marks';
import type { IdTable } from './id-table';
import type { Refuse } from './refusal';
import { isRpcReply, renamedReturn, RPC_NAMESPACE } from './rpc';
import { isHeldNil, LiteralTag, heldType } from './literal-tag';
import { groupOf, itemTarget, namedTarget, pickedPlan, type Member } from './members';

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
  private readonly open = new Set<Held>();
  /** The levels that are open, from the envelope on, and how many of them came by reference. */
  private depth = 2;
  private referred = 0;
  private expanded = 0;

  constructor(
    private readonly references: IdTable,
    private readonly refuse: Refuse,
    /** The cursor at the end of the envelope. */
    private readonly at: Cursor,
    private readonly detailPlans: () => readonly ClassPlan[],
  ) {}

  play(frame: Frame, accessor: Held, reading: Reading): void {
    const passed = [accessor];
    let value = accessor;
    this.open.add(value);
    const group = reading.plan?.group ?? groupOf(reading.target);
    const mapsHref = group?.attributesByName.has('href');
    for (let next; reading.isEncoded && !mapsHref && (next = this.references.targetOf(value, this.open));) {
      this.open.add((value = next));
      passed.push(value);
    }
    if (reading.isEncoded && reading.target && !mapsHref && !group?.anyAttributes)
      this.references.checkIsHere(value);
    this.referred += passed.length - 1;
    this.charge(passed.length, accessor);
    if (++this.depth > this.at.limits.depth) throw placed(limitFault('depth', this.at.limits), accessor);
    this.playValue(frame, accessor, value, reading);
    this.depth--;
    this.referred -= passed.length - 1;
    for (const each of passed) this.open.delete(each);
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
    if (isArray) checkArray(value, this.refuse);
    const item = isArray ? itemTarget(group) : undefined;
    const itemType = isArray ? itemTypeOf(value) : undefined;

    // A list without a wrapper takes the items in place of the array.
    if (
      isArray &&
      !(item && isArrayClass) &&
      element?.property.many &&
      !reading.isItem &&
      !group?.anyElements
    )
      return this.within(accessor, value, reading, undefined, () => {
        for (const child of value.children) this.play(parent, child, { ...reading, isItem: true, itemType });
      });
    if (
      isArray &&
      value.children.length > 0 &&
      element?.scalar &&
      !element.scalar.raw &&
      element.property.kind !== 'map'
    )
      throw this.refuse('type', `<${accessor.local}> is an array, but is mapped as one value`, value);

    this.within(accessor, value, reading, group, (name, attributes) => {
      const frame = parent.open(name, attributes, value.start);
      const returned =
        group && reading.plan && isRpcReply(reading.plan) ? renamedReturn(value, group) : undefined;
      if (frame !== SKIP)
        for (const each of (item && rowsOf(value, group)) ?? value.content) {
          if ('play' in each) {
            this.charge(each.size + 1, accessor);
            each.play(frame);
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
    const target = isEncoded || isRpc ? namedTarget(group, local, uri) : undefined;
    return { name: target ? nameFor(target, outer) : { local, uri }, target, isEncoded };
  }

  /** Runs a step with the namespaces of a value in force. */
  private within(
    accessor: Held,
    value: Held,
    reading: Reading,
    group: Group | undefined,
    step: (...tag: ReturnType<LiteralTag['finish']>) => void,
  ): void {
    const { scope } = this.at;
    const { name: wanted, isEncoded } = reading;
    const tag = new LiteralTag(scope);
    if (value !== accessor) this.charge(tag.declareAround(value), accessor);
    if (isEncoded) tag.addDecoded(value, group);
    else tag.addAll(value.attributes);
    const implied = impliedType(accessor, value, reading);
    if (implied) tag.addType(implied);
    // A header block says on itself whom it is for, wherever its value is.
    if (value !== accessor && this.depth === 3) tag.addEnvelopeAttributes(accessor);
    const [name, attributes] = tag.finish(wanted, accessor.name);
    const size = value.attributes.reduce(
      (sum, [key, text]) => sum + key.length + text.length,
      name.length + 3,
    );
    this.charge(size, accessor);
    scope.open(nameOf(name), attributes, attributes.length > 0);
    step(name, attributes);
    scope.close();
  }

  /** References can multiply a small message as entities can, so they have the same allowance. */
  private charge(size: number, element: Held): void {
    const { entityExpansion } = this.at.limits;
    if (this.referred === 0 || (this.expanded += size) <= Math.max(entityExpansion, 10 * this.at.end)) return;
    const message = `references expand to more than ${entityExpansion} characters; to read them, raise limits.entityExpansion`;
    throw placed(new Fault('limit', message), element);
  }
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

function placed(fault: Fault, { start: { line, column, start } }: Held): Fault {
  return Object.assign(fault, { place: { line, column, offset: start } });
}
