import { tableOf } from '../matching/match';
import { openDeclared } from '../plain/open-declared';
import { discriminating } from '../shapes/discriminate';
import { openEscaped } from '../shapes/escaped';
import type { OpenValue } from '../shapes/map-entry';
import { RawFrame } from '../shapes/raw-frame';
import { isNil } from './attributes';
import { idleFrame, type Openers } from './group-frame';
import { type OpenInstance, refuseElement } from './receiver';
import { giveScalar, openNil, openScalar } from './scalar';
import { pickSubtype } from './subtype';
import { watchingText } from './text-frame';
import { skipAttributes } from './unmapped';

/** The frame of an element where a class is declared, which is read as the class that `xsi:type` or a discriminator picks. */
export const openInstance: OpenInstance = (context, declared, position, receiver, attributes, at) => {
  if (declared.discriminator) return openDiscriminated(context, declared, position, receiver, attributes, at);
  const plan = pickSubtype(declared, attributes, at, context);
  if (typeof plan === 'string') return refuseElement(context, position, receiver, plan);
  return openExactly(context, plan, position, receiver, attributes, at);
};

const openExactly: OpenInstance = (context, plan, position, receiver, attributes, at) => {
  const frame = idleFrame(context, OPENERS);
  const { binding } = frame;
  const table = tableOf(plan.group);
  binding.start(plan, table.expected, position, receiver, at.scope.uri);
  binding.isNil = plan.nil !== undefined && isNil(attributes, at);
  const isSubtype = typeof receiver !== 'function' && receiver.element.embed !== plan;
  if (!isSubtype) context.keeper?.openInstance(binding, attributes, at);
  return frame.start(table, position, receiver, attributes, at);
};

const openDiscriminated = discriminating(openExactly);

/** The frame of an element that holds one value of a property: a scalar or an instance. */
const openValue: OpenValue = (binding, child, attributes, at) => {
  const { embed, nillable, escaped } = child.element;
  const readsAsNil = at.scope.hasQualifiedAttributes && (nillable || !embed?.nil) && isNil(attributes, at);
  if ((!embed || escaped) && attributes.length > 0) skipAttributes(binding, attributes, child, at);
  if (embed && !readsAsNil)
    return escaped
      ? openEscaped(child, openInstance)
      : openInstance(binding.context, embed, child, child, attributes, at);
  if (!readsAsNil && child.element.scalar!.raw)
    return new RawFrame(binding.context, at, (text, end) => giveScalar(child, text, end));
  const frame = readsAsNil ? openNil(child) : openScalar(child);
  const note = binding.context.keeper?.openChild(binding, child.element, child.index, attributes, at);
  return note ? watchingText(frame, note) : frame;
};

const OPENERS: Openers = { value: openValue, declared: openDeclared };
