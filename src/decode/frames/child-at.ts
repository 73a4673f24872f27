import type { ElementPlan, PropertyPlan } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import { Child } from './child';
import { type Host, takesRepeated } from './unmapped';

/** The element of a property that has just opened, unless it is one too many. */
export function childAt(
  host: Host,
  element: ElementPlan,
  property: PropertyPlan,
  at: Cursor,
): Child | undefined {
  const { binding, position } = host;
  const slot = binding.slotOf(property);
  const isFirst = slot.place === undefined;
  if (!isFirst && !property.many && !takesRepeated(host, property, at)) return undefined;
  // An earlier element may stay the place of a late failure, of an item, or of a value that this one fails to replace.
  const isInUse = binding.isPinned || (!isFirst && (property.hasItemRules || !property.many));
  if (isInUse || slot.child === undefined) slot.child = new Child(binding, slot, position, element);
  return (slot.child as Child).moveTo(position, element, at);
}
