import type { ClassPlan, Instance } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import type { XmlAttribute } from '../../xml/nodes';
import type { DecodeContext } from '../context';
import type { Child } from './child';
import { type Frame, SKIP } from './frame';
import { aboutElement, type Position } from './position';

/** Takes the instance of an element that has closed. */
export type Receiver = Child | ((instance: Instance, plan: ClassPlan) => void);

/** Gives the frame of an element that a class maps. */
export type OpenInstance = (
  context: DecodeContext,
  plan: ClassPlan,
  position: Position,
  receiver: Receiver,
  attributes: readonly XmlAttribute[],
  at: Cursor,
) => Frame;

/** Reports why an element has no class. */
export function refuseElement(
  context: DecodeContext,
  position: Position,
  receiver: Receiver,
  message: string,
): Frame {
  if (typeof receiver !== 'function') receiver.refuse('type', message);
  else context.issues.add(position, aboutElement(position, 'type', message));
  return SKIP;
}
