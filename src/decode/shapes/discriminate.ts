import { quote } from '../../errors/describe';
import type { ClassPlan, Part } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import { trim } from '../../xml/characters';
import type { DecodeContext } from '../context';
import { delegating, type Frame, SKIP } from '../frames/frame';
import { type OpenInstance, refuseElement } from '../frames/receiver';
import { candidatesOf, listed } from '../frames/subtype';
import { lookAhead } from './lookahead-frame';
import { attributeOf, describePart, namesChild } from './part';

/** Gives the way to open an element whose class a discriminator picks. `open` takes it once that is known. */
export function discriminating(open: OpenInstance): OpenInstance {
  return (context, declared, position, receiver, attributes, cursor) => {
    const part = declared.discriminator!;
    const attribute = attributeOf(part, attributes);
    const decide = (text: string | undefined, at: Cursor): Frame => {
      const plan = pick(declared, part, text);
      if (typeof plan === 'string') return refuseElement(context, position, receiver, plan);
      // Unless a property maps it, it has been read, and so is neither unknown nor one of the unmapped.
      const isHidden = text !== undefined && !plan.discriminator!.property;
      const own = isHidden && attribute ? attributes.filter((other) => other !== attribute) : attributes;
      const { uri } = at.scope;
      const frame = open(context, plan, position, receiver, own, at);
      return isHidden && !attribute ? withoutChild(context, part, uri, frame) : frame;
    };
    return part.isAttribute ? decide(attribute?.[1], cursor) : lookAhead(context, part, cursor, decide);
  };
}

function pick(declared: ClassPlan, part: Part, text: string | undefined): ClassPlan | string {
  if (text === undefined && !declared.isAbstract) return declared;
  const candidates = candidatesOf(declared);
  if (text === undefined) return `${describePart(part)} is needed here: ${listed(candidates)}`;
  const name = trim(text);
  return (
    candidates.find(({ typeName }) => typeName.local === name) ??
    `${describePart(part)} says ${quote(name)}, which is not ${listed(candidates)}; to read it, list a class with @XmlType({ name: ${quote(name)} }) in subtypes`
  );
}

/** Hides the first child that a part names from a frame. */
export function withoutChild(context: DecodeContext, part: Part, uri: string, frame: Frame): Frame {
  let isSeen = false;
  const open: Frame['open'] = (name, attributes, at) => {
    if (isSeen || !namesChild(part, at.scope, uri, context)) return frame.open(name, attributes, at);
    isSeen = true;
    return SKIP;
  };
  return delegating(frame, { open });
}
