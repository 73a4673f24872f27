import { entriesOf } from '../../metadata/dictionary';
import { hasOwnWrapper } from '../../metadata/groups';
import { isAbsent, isCollection } from '../../metadata/kinds';
import { type Group, type Instance, isGroup, type PropertyPlan } from '../../metadata/plan';

/** Whether a wrapper is written: it has something in it, or something in it is required. */
export function isWanted(wrapper: Group, owner: Instance): boolean {
  return isRequired(wrapper) || isFilled(wrapper, owner);
}

export function isRequired(entry: Group | PropertyPlan): boolean {
  if (isGroup(entry)) return entry.content.some(isRequired) || entry.attributes.some(isRequired);
  return !(isCollection(entry) ? entry.absence.isDeclared : entry.absence.isAllowed);
}

export function isFilled(entry: Group | PropertyPlan, owner: Instance): boolean {
  if (isGroup(entry))
    return (
      entry.content.some((inner) => isFilled(inner, owner)) ||
      entry.attributes.some((inner) => isFilled(inner, owner))
    );
  const value = owner[entry.key];
  if (entry.kind === 'anyAttributes') return Object.keys(value ?? {}).length > 0;
  if (entry.absence.staysUndefined && hasOwnWrapper(entry)) return !isAbsent(entry, value);
  if (entry.kind === 'map' && entriesOf(value)?.length === 0) return false;
  return !isAbsent(entry, value) && !(entry.many && Array.isArray(value) && value.length === 0);
}
