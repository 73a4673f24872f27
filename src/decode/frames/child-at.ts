import type { Place } from '../../errors/xml-issue';
import type { Sighting } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import type { Binding } from './binding';
import { Child } from './child';
import type { Position } from './position';
import type { Slot } from './slots';
import { type Host, takesRepeated } from './unmapped';

/** The element of a property that has just opened, unless it is one too many. */
export function childAt(host: Host, found: Sighting, at: Cursor): Child | undefined {
  const slot = host.binding.slotOf(found.property!);
  if (slot.place !== undefined && !found.many && !takesRepeated(host, slot.property, at)) return undefined;
  return childIn(host.binding, slot, found, host.position, at);
}

/** The next element of a slot's property. */
export function childIn(
  binding: Binding,
  slot: Slot,
  found: Sighting,
  parent: Position,
  place: Place,
): Child {
  // An earlier element may stay the place of a late failure, of an item, or of a value that this one fails to replace.
  const isInUse =
    binding.isPinned || (slot.place !== undefined && (!found.many || slot.property.hasItemRules));
  if (isInUse || slot.child === undefined) slot.child = new Child(binding, slot);
  return (slot.child as Child).moveTo(parent, found.element!, found.local, place);
}
