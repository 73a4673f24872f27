import type { Instance } from '../../metadata/plan';
import { hasSizes, listSizesOf } from '../../validation/list-sizes';
import type { Validator } from '../../validation/validator';
import { type Match, Shortcut } from '../matching/match';

/** Whether a child's class has embeds that may go unchecked, which takes a binding. It notes what else the rules ask. */
export function hasGates(found: Match, validator: Validator | undefined): boolean {
  if (validator === undefined || found.shortcut === Shortcut.wrapper) return false;
  if (found.rulesOf !== validator.rulesOf) {
    const plan = found.element!.embed!;
    found.rulesOf = validator.rulesOf;
    found.checks = validator.checksOf(plan);
    found.sizes = found.checks.gated ? undefined : listSizesOf(validator.rulesOf(plan.target));
  }
  return (
    found.sizes === undefined &&
    validator.gatesOf(found.element!.embed!, undefined, found.checks) !== undefined
  );
}

/** Whether an instance is seen to pass its rules without their being run. */
export function passesAtSight(found: Match, instance: Instance, validator: Validator): boolean {
  // Since the element opened, another document may have been read under other rules.
  return found.rulesOf === validator.rulesOf && found.sizes !== undefined && hasSizes(instance, found.sizes);
}
