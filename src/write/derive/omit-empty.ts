import { propertiesIn } from '../../metadata/groups';
import { isCollection, needsValue } from '../../metadata/kinds';
import type { Group, PropertyPlan } from '../../metadata/plan';
import type { Site } from './site';

/** Whether `omitEmpty` may leave out an element of a property in `parent`. The value of a map's entry has to stay. */
export function mayBeLeftOut(property: PropertyPlan, parent: Site): boolean {
  return (property.absence.isAllowed || isCollection(property)) && !(parent.entry && !parent.owner);
}

/** The same for the element of `site`, which is that of an instance or a wrapper. */
export function isOptional(group: Group, { property, parent }: Site): boolean {
  return group.name
    ? !propertiesIn(group).some(needsValue)
    : property !== undefined && mayBeLeftOut(property, parent!);
}
