import { type ClassPlan, type ElementPlan, type Group, isGroup } from '../../metadata/plan';
import { localOf } from '../../xml/names';

/** What maps a child: a property's element, or a wrapper. */
export type Member = ElementPlan | Group;

/** The only child that a group maps, if it maps one. */
function soleTarget(group: Group | undefined): Member | undefined {
  if (group?.content.length !== 1) return undefined;
  const [only] = group.content;
  return isGroup(only)
    ? only
    : only.elements.length === 1 && !group.anyElements
      ? only.elements[0]
      : undefined;
}

/** The items of a group that is nothing but a list. */
export function itemTarget(group: Group | undefined): ElementPlan | undefined {
  const only = soleTarget(group);
  return only && !isGroup(only) && only.property.many ? only : undefined;
}

/** How many lists a group has, one in the other, up to a limit, since a class may be a list of itself. */
export function levelsOf(group: Group | undefined, limit: number): number {
  let levels = 0;
  for (let item = itemTarget(group); item && levels < limit; item = itemTarget(groupOf(item))) levels++;
  return levels;
}

/** SOAP tells the members of a struct by their local names, and peers differ on their namespace. */
export function namedTarget(group: Group | undefined, local: string, uri: string): Member | undefined {
  const named = group?.childrenByName.get(local);
  return named?.length === 1 ? named[0] : named?.find(({ name }) => name!.uri === uri);
}

/** The class that an `xsi:type` names, of a declared one and its subtypes. */
export function pickedPlan(declared: ClassPlan, type: string | undefined): ClassPlan {
  const local = type && localOf(type);
  return (local && declared.subtypes.find(({ typeName }) => typeName.local === local)) || declared;
}

export function groupOf(target: Member | undefined, type?: string): Group | undefined {
  if (!target || isGroup(target)) return target;
  return target.embed && !target.escaped ? pickedPlan(target.embed, type).group : undefined;
}

/** Whether a mapping may have a use of its own for an attribute, whichever subtype is picked. */
export function mayTake(owner: Member | ClassPlan, local: string): boolean {
  const takes = ({ attributesByName, anyAttributes }: Group): boolean =>
    attributesByName.has(local) || !!anyAttributes;
  if ('subtypes' in owner) return [owner, ...owner.subtypes].some(({ group }) => takes(group));
  if (isGroup(owner)) return takes(owner);
  return owner.property.kind === 'map' || (!!owner.embed && mayTake(owner.embed, local));
}
