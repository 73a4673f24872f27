import { isAbsent } from '../../metadata/kinds';
import { propertyForPart } from '../../metadata/match-name';
import { type ClassPlan, type Instance, isElementPlan, type PropertyPlan } from '../../metadata/plan';
import { discriminatorPart, fixedPartsOf } from '../../write/derive/fixed-part';
import type { Site } from '../../write/derive/site';
import type { Kept } from '../kept';
import { textAt } from '../parts';
import { editPart } from './edit-part';
import type { Edits } from './edits';

/** Gives a kept element the discriminator and the key that it needs at another site. */
export function fitFixedParts(
  instance: Instance,
  { element, plan }: Pick<Kept, 'element' | 'plan'>,
  edits: Edits,
  site: Site,
  declared: ClassPlan,
): void {
  for (const { part, text, isImplied } of fixedPartsOf(plan, declared, site)) {
    const property = propertyForPart(part, plan.group);
    // A property that is set has been edited like any other.
    if (property && !isAbsent(property, instance[property.key])) continue;
    const written = textAt(element, part);
    const agrees = written === text || (part === declared.discriminator && written?.trim() === text);
    if (!agrees && !isImplied) editPart(element, part, text, edits);
  }
}

/** Whether a property is unset and maps the discriminator or an entry's key, which then stays as it was written. */
export function isFilledIn(property: PropertyPlan, instance: Instance, { plan, element }: Kept): boolean {
  const { readAs } = element;
  const map = isElementPlan(readAs) && readAs.property.kind === 'map' ? readAs.property.map : undefined;
  const isFixed =
    (property === plan.discriminator?.property && !discriminatorPart(plan, plan).isImplied) ||
    (map?.key !== undefined && !map.value && property === propertyForPart(map.key, plan.group));
  return isFixed && isAbsent(property, instance[property.key]);
}
