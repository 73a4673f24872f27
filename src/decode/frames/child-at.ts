import type { Place } from '../../errors/xml-issue';
import type { ElementPlan, PropertyPlan } from '../../metadata/plan';
import type { Cursor } from '../../sax/core/sink';
import type { Binding, OpenGroup } from './binding';
import { Child } from './child';
import type { Position } from './position';
import type { Cell } from './cells';
import { takesRepeated } from './unmapped';

/** The element of a property that has just opened, unless it is one too many. */
export function childAt(
  parent: OpenGroup,
  property: PropertyPlan,
  element: ElementPlan,
  at: Cursor,
): Child | undefined {
  const cell = parent.binding.cellOf(property);
  if (cell.place !== undefined && !property.many && !takesRepeated(parent, property, at)) return undefined;
  return childIn(parent.binding, cell, element, at.scope.local, parent.position, at);
}

/** The next element of a cell's property. */
export function childIn(
  binding: Binding,
  cell: Cell,
  element: ElementPlan,
  local: string,
  parent: Position,
  place: Place,
): Child {
  // An earlier element may stay the place of a late failure, of an item, or of a value that this one fails to replace.
  const isInUse =
    binding.isPinned || (cell.place !== undefined && (!cell.property.many || cell.property.hasItemRules));
  if (isInUse || cell.child === undefined) cell.child = new Child(binding, cell);
  return (cell.child as Child).moveTo(parent, element, local, place);
}
