import { propertiesIn } from '../../metadata/groups';
import { isCollection, needsValue } from '../../metadata/kinds';
import type { Group, PropertyPlan } from '../../metadata/plan';
import { isFilled } from './presence';
import type { Site } from './site';
import type { GroupSteps } from './steps';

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

/** Such an element is left out before its text is checked, whose type need not take an empty one. */
export function hasOnlyEmptyText({ text, attributes, content }: GroupSteps, { owner }: Site): boolean {
  return (
    text !== undefined &&
    owner![text.key] === '' &&
    content.length === 1 &&
    attributes.every(({ fixed, property }) => !fixed && !isFilled(property!, owner!))
  );
}
