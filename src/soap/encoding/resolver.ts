import type { DecodeContext } from '../../decode/context';
import { delegating, type Frame } from '../../decode/frames/frame';
import type { Roots } from '../../decode/roots';
import type { ClassPlan } from '../../metadata/plan';
import { planOf } from '../../metadata/plan-of';
import { nameOf } from '../../sax/core/name';
import type { Cursor } from '../../sax/core/sink';
import type { XmlAttribute } from '../../xml/nodes';
import { ENCODING_NAMESPACES } from '../../xml/soap-encoding';
import type { EnvelopeFrame } from '../envelope-frame';
import type { WholeBodyCursor } from '../parts';
import { versionOf } from '../versions';
import { heldAttribute, type Held, hold, HoldingFrame } from './held';
import { mapsWholeBody, messageMarkOf } from './marks';
import { Player } from './player';
import { idOf, IdTable } from './id-table';
import { refusing } from './refusal';
import { isRpcReply, mayBeReply } from './rpc';

const isSoap = ({ local, uri }: Held, name: string): boolean =>
  local === name && versionOf(uri) !== undefined;

/** Whether the nearest `encodingStyle` lists SOAP encoding. `inherited` is the answer for its parent. */
function hasEncodingStyle(element: Held, inherited: boolean): boolean {
  const style = heldAttribute(element, 'encodingStyle', (uri) => versionOf(uri) !== undefined);
  if (style === undefined) return inherited;
  return Object.values(ENCODING_NAMESPACES).some((uri) => style.includes(uri.replace(/\/$/, '')));
}

/**
 * Stands in front of an envelope's frame. A document/literal part goes straight to its own frame. From the first part
 * that is encoded, RPC or one of several on, all are held until the envelope ends, and are then played as literal XML.
 * So are all parts of a message that is known to have references.
 */
export class Resolver implements Frame {
  private readonly deferred: { section: Held; frame: Frame }[] = [];
  private readonly encodedSections = new Set<Held>();
  private readonly context: DecodeContext;
  private references: IdTable | undefined;
  /** The class of an RPC reply, if the body can be nothing else. Among several classes, only a name can pick one. */
  private readonly reply: ClassPlan | undefined;

  constructor(
    private readonly document: EnvelopeFrame,
    roots: Roots | undefined,
    private readonly detail: Roots | undefined,
    private readonly hasReferences: boolean,
  ) {
    this.context = document.context;
    const [only, other] = [roots ?? []].flat();
    const plan = only && !other ? planOf(only) : undefined;
    this.reply = plan && isRpcReply(plan) ? plan : undefined;
  }

  open(name: string, attributes: readonly XmlAttribute[], at: Cursor): Frame {
    const frame = this.document.open(name, attributes, at);
    const envelope = hold(undefined, name, attributes, at);
    const isEncoded = hasEncodingStyle(envelope, false);
    return delegating(frame, {
      open: (...tag) => this.openSection(hold(envelope, ...tag), frame.open(...tag), isEncoded),
      close: (end) => {
        if (this.references) this.playAll(this.references, end);
        frame.close(end);
      },
    });
  }

  text(): void {}

  close(): void {}

  private openSection(section: Held, frame: Frame, isEncoded: boolean): Frame {
    if (!isSoap(section, 'Header') && !isSoap(section, 'Body')) return frame;
    if (hasEncodingStyle(section, isEncoded)) this.encodedSections.add(section);
    const open: Frame['open'] = (name, attributes, at) => {
      const part = hold(section, name, attributes, at);
      if (!this.references) {
        if (!this.mustHold(part)) return frame.open(name, attributes, at);
        this.references = new IdTable(refusing(this.context.options.source));
        // A raw property takes its text from there.
        this.context.tape.hold();
      }
      return new HoldingFrame(part, (element) => this.references!.add(element));
    };
    const close: Frame['close'] = (at) => {
      if (!this.references) return frame.close(at);
      section.endKey = section.places.add(at);
      this.deferred.push({ section, frame });
    };
    return delegating(frame, { open, close });
  }

  private mustHold(part: Held): boolean {
    if (this.hasReferences || (this.reply && part.parent!.local === 'Body')) return true;
    const plan = this.planFor(part);
    return this.isEncoded(part, plan) || !!(plan && messageMarkOf(plan)?.rpc) || !!this.wholeBodyPlan(part);
  }

  private isEncoded(part: Held, plan: ClassPlan | undefined): boolean {
    if (
      hasEncodingStyle(part, this.encodedSections.has(part.parent!)) ||
      heldAttribute(part, 'root') !== undefined
    )
      return true;
    if (plan) return messageMarkOf(plan)?.encoded === true;
    const mayBelong = idOf(part) !== undefined || isSoap(part, 'Fault');
    return mayBelong && this.context.plans.some((each) => messageMarkOf(each)?.encoded);
  }

  private planFor({ local, uri }: Held): ClassPlan | undefined {
    const named = this.context.plans.filter(({ root }) => root?.name.local === local);
    return named.find(({ root }) => root!.name.uri === uri) ?? named[0];
  }

  /** The class for a whole body that starts with this part. */
  private wholeBodyPlan(first: Held): ClassPlan | undefined {
    if (first.parent!.local !== 'Body' || isSoap(first, 'Fault')) return undefined;
    const plans = this.context.plans.filter(mapsWholeBody);
    const known = ({ group }: ClassPlan): number =>
      first.parent!.children.filter(({ local }) => group.childrenByName.has(local)).length;
    return (
      plans
        .filter(({ group }) => group.childrenByName.has(first.local))
        .sort((a, b) => known(b) - known(a))[0] ??
      plans.find(({ group }) => group.anyElements && !this.planFor(first))
    );
  }

  private playAll(references: IdTable, at: Cursor): void {
    const details = (): ClassPlan[] => [this.detail ?? []].flat().map((each) => planOf(each));
    const player = new Player(references, this.context, at, details);
    for (const { section, frame } of this.deferred) {
      at.scope.open(nameOf(section.name), section.attributes, true);
      const parts = section.children.filter((part, index) => !this.isIndependent(part, index, references));
      const [first] = parts;
      const fitsWhole =
        first && (parts.length > 1 || !this.planFor(first)) && !parts.some((part) => isSoap(part, 'Fault'));
      const whole = fitsWhole ? this.wholeBodyPlan(first) : undefined;
      if (whole) {
        // The body comes as its own only child, and its cursor names the class.
        const marking = delegating(frame, {
          open: (name, attributes, start) =>
            frame.open(name, attributes, { ...start, wholeBody: whole } as WholeBodyCursor),
        });
        const reading = { name: section, plan: whole, isEncoded: this.isEncoded(first, whole) };
        player.play(marking, section.with(parts), reading);
      } else {
        const reply = section.local === 'Body' ? this.replyAmong(parts) : undefined;
        for (const part of parts) {
          const plan = part === reply ? this.reply : this.planFor(part);
          const { local, uri = part.uri } = part === reply ? plan!.root!.name : part;
          player.play(frame, part, { name: { local, uri }, plan, isEncoded: this.isEncoded(part, plan) });
        }
      }
      frame.close(section.end);
      at.scope.close();
    }
    this.context.tape.release();
  }

  /** The part that is the expected reply, whatever its name. */
  private replyAmong(parts: readonly Held[]): Held | undefined {
    const { reply } = this;
    if (!reply || parts.length === 0) return undefined;
    const named = parts.find((part) => this.planFor(part) === reply);
    return named ?? (mayBeReply(parts[0], reply, this.isEncoded(parts[0], reply)) ? parts[0] : undefined);
  }

  /** Whether a part is there only to be referred to, as a `multiRef` is. */
  private isIndependent(part: Held, index: number, references: IdTable): boolean {
    const root = heldAttribute(part, 'root');
    if (root !== undefined) return root === '0' || root === 'false';
    if (idOf(part) === undefined) return false;
    const plan = this.planFor(part);
    return references.isReferredTo(part) && this.isEncoded(part, plan) && (index > 0 || !plan);
  }
}
