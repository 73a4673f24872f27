import { blankInstance } from '../../metadata/instantiate';
import type { ClassPlan, Instance } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import type { Child } from './child';
import { EMPTY, readScalar } from './read-scalar';

/**
 * Makes an instance of an element that has text and no attribute, without a binding. Many schemas give every value a class
 * for the sake of attributes that are seldom there. It gives false, and leaves the element to a binding, if there is
 * anything to check, to note or to report.
 */
export function readBareText(plan: ClassPlan, child: Child, text: string, at: Cursor): boolean {
  const { context, gates } = child.owner;
  const property = plan.group.text!;
  if (plan.minded !== (property.mindsAbsence ? 1 : 0) || plan.construct !== undefined || property.isComputed)
    return false;
  if (gates !== undefined || context.validator?.passesOver(plan) === false || context.recordsMeta)
    return false;
  if (context.keeper !== undefined && text.includes(':')) return false;
  let instance: Instance;
  try {
    const value = readScalar(property.scalar!, text, at);
    if (value === EMPTY || value === undefined) return false;
    instance = blankInstance(plan);
    instance[property.key] = value;
  } catch {
    return false;
  }
  child.give(instance);
  return true;
}
