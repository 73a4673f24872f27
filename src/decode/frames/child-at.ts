import type { Place } from '../../errors/xml-issue';
import type { ElementPlan } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import type { Binding } from './binding';
import { Child } from './child';
import type { Position } from './position';
import type { Slot } from './slots';
import { type Host, takesRepeated } from './unmapped';

/** The element of a property that has just opened, unless it is one too many. */
export function childAt(host: Host, element: ElementPlan, at: Cursor): Child | undefined {
  const { property } = element;
  const slot = host.binding.slotOf(property);
  if (slot.place !== undefined && !property.many && !takesRepeated(host, property, at)) return undefined;
  return childIn(host.binding, slot, element, at.scope.local, host.position, at);
}

/** The next element of a slot's property. */
export function childIn(
  binding: Binding,
  slot: Slot,
  element: ElementPlan,
  local: string,
  parent: Position,
  place: Place,
): Child {
  // An earlier element may stay the place of a late failure, of an item, or of a value that this one fails to replace.
  const isInUse =
    binding.isPinned || (slot.place !== undefined && (!slot.property.many || slot.property.hasItemRules));
  if (isInUse || slot.child === undefined) slot.child = new Child(binding, slot);
  return (slot.child as Child).moveTo(parent, element, local, place);
}
