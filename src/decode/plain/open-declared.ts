import { bindAttributes } from '../frames/attributes';
import type { Binding } from '../frames/binding';
import { childAt } from '../frames/child-at';
import { SKIP } from '../frames/frame';
import type { Openers } from '../frames/group-frame';
import type { Match } from '../matching/match';
import { boundFrame } from './hand-over';
import { idlePlain } from './plain-frame';
import { hasGates } from './plain-rules';

/**
 * The frame of a binding's child that is an instance of its declared class: a plain one if it can be. Given the element's
 * text, it reads all of the element.
 */
export const openDeclared: Openers['declared'] = (parent, found, attributes, at, text) => {
  const child = childAt(parent, found.property!, found.element!, at);
  if (child === undefined) return SKIP;
  // A plain frame takes the text of its class only in one piece.
  if ((text !== undefined || found.text === undefined) && startsPlain(found, parent.binding)) {
    const plain = idlePlain(parent.binding.context, parent.openers).start(
      found,
      undefined,
      child,
      attributes,
      at,
    );
    if (text !== undefined) plain.closeWith(text, at);
    return plain;
  }
  const frame = boundFrame(found, child, parent.openers);
  if (attributes.length > 0) bindAttributes(frame.binding, frame.group, attributes, child, at);
  if (text === undefined) return frame;
  frame.text(text, at);
  frame.close(at);
  return frame;
};

function startsPlain(found: Match, { context, gates }: Binding): boolean {
  if (found.turnsToBind === 0)
    return context.allowsPlainFrames && gates === undefined && !hasGates(found, context.validator);
  found.turnsToBind--;
  return false;
}
