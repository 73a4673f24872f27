import { type Instance, Shortcut, type Sighting } from '../../metadata/plan';
import { hasSizes, listSizesOf } from '../../validation/list-sizes';
import type { Validator } from '../../validation/validator';

/** Whether a child's class has embeds that may go unchecked, which takes a binding. It notes what else the rules ask. */
export function hasGates(found: Sighting, validator: Validator | undefined): boolean {
  if (validator === undefined || found.shortcut === Shortcut.wrapper) return false;
  const isKnown = found.rulesOf === validator.rulesOf;
  if (isKnown && found.sizes !== undefined) return false;
  const plan = found.element!.embed!;
  if (validator.gatesOf(plan, undefined) !== undefined) return true;
  if (!isKnown) found.sizes = listSizesOf(validator.rulesOf(plan.target));
  found.rulesOf = validator.rulesOf;
  return false;
}

/** Whether an instance is seen to pass its rules without their being run. */
export function passesAtSight(found: Sighting, instance: Instance, validator: Validator): boolean {
  // Since the element opened, another document may have been read under other rules.
  return found.rulesOf === validator.rulesOf && found.sizes !== undefined && hasSizes(instance, found.sizes);
}
