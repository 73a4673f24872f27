import type { ClassPlan } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import type { XmlAttribute } from '../../xml/nodes';
import type { DecodeContext } from '../context';
import { tableOf } from '../matching/match';
import { openDeclared } from '../plain/open-declared';
import { openDiscriminated } from '../shapes/discriminate';
import { openEscaped } from '../shapes/escaped';
import { RawFrame } from '../shapes/raw-frame';
import { isNil } from './attributes';
import type { Binding } from './binding';
import type { Child } from './child';
import { type Frame, SKIP } from './frame';
import { idleFrame, type Openers } from './group-frame';
import { NilFrame } from './nil-frame';
import type { Position } from './position';
import type { Receiver } from './receiver';
import { giveScalar, openScalar } from './scalar';
import { pickSubtype } from './subtype';
import { watchingText } from './text-frame';
import { skipAttributes } from './unmapped';

const OPENERS: Openers = { value: openValue, declared: openDeclared };

/** The class that an element of a declared class is read as, or why there is none. */
export function planFor(
  declared: ClassPlan,
  attributes: readonly XmlAttribute[],
  at: Cursor,
  context: DecodeContext,
): ClassPlan | string {
  return declared.subtypes.length > 0 || declared.isAbstract
    ? pickSubtype(declared, attributes, at, context)
    : declared;
}

/** The frame of an element that a class maps. */
export function openInstance(
  context: DecodeContext,
  plan: ClassPlan,
  position: Position,
  receiver: Receiver,
  attributes: readonly XmlAttribute[],
  at: Cursor,
): Frame {
  if (plan.discriminator === undefined) return openExactly(context, plan, position, receiver, attributes, at);
  return openDiscriminated(context, plan, position, receiver, attributes, at, openExactly);
}

function openExactly(
  context: DecodeContext,
  plan: ClassPlan,
  position: Position,
  receiver: Receiver,
  attributes: readonly XmlAttribute[],
  at: Cursor,
): Frame {
  const frame = idleFrame(context, OPENERS);
  const { binding } = frame;
  const table = tableOf(plan.group);
  binding.start(plan, table.expected, position, receiver, at.scope.uri);
  binding.isNil = plan.nil !== undefined && isNil(attributes, at);
  const isSubtype = typeof receiver !== 'function' && receiver.element.embed !== plan;
  if (!isSubtype) context.keeper?.openInstance(binding, attributes, at);
  return frame.start(table, position, receiver, attributes, at);
}

/** The frame of an element that holds one value of a property: a scalar or an instance. */
export function openValue(
  binding: Binding,
  child: Child,
  attributes: readonly XmlAttribute[],
  at: Cursor,
): Frame {
  const { embed, nillable, escaped } = child.element;
  const readsAsNil = at.scope.hasQualifiedAttributes && (nillable || !embed?.nil) && isNil(attributes, at);
  if ((!embed || escaped) && attributes.length > 0) skipAttributes(binding, attributes, child, at);
  if (embed && !readsAsNil)
    return escaped ? openEscaped(child, openEmbed) : openEmbed(binding.context, child, child, attributes, at);
  if (!readsAsNil && child.element.scalar!.raw) return openRaw(child, at);
  const frame = readsAsNil ? new NilFrame(child) : openScalar(child);
  const note = binding.context.keeper?.openChild(binding, child.element, child.index, attributes, at);
  return note ? watchingText(frame, note) : frame;
}

function openEmbed(
  context: DecodeContext,
  child: Child,
  position: Position,
  attributes: readonly XmlAttribute[],
  at: Cursor,
): Frame {
  const plan = planFor(child.element.embed!, attributes, at, context);
  if (typeof plan !== 'string') return openInstance(context, plan, position, child, attributes, at);
  child.refuse('type', plan);
  return SKIP;
}

function openRaw(child: Child, at: Cursor): Frame {
  return new RawFrame(child.owner.context, at, (text, end) => giveScalar(child, text, end));
}
