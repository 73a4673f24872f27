import type { Instance } from '../../metadata/plan';
import { gatesOf } from '../../validation/gates';
import { hasSizes, listSizesOf } from '../../validation/list-sizes';
import type { RuleListener } from '../../validation/rule-listener';
import type { Validator } from '../../validation/validator';
import { type Match, Shortcut } from '../matching/match';

/** Whether a child's class has embeds that may go unchecked, which takes a binding. It notes what else the rules ask. */
export function hasGates(found: Match, validator: Validator | undefined): boolean {
  if (validator === undefined || found.shortcut === Shortcut.wrapper) return false;
  if (found.rulesOf !== validator.rulesOf) {
    const plan = found.element!.embed!;
    found.rulesOf = validator.rulesOf;
    found.checks = validator.checksOf(plan);
    found.sizes = found.checks.guards ? undefined : listSizesOf(validator.rulesOf(plan.target));
  }
  return found.sizes === undefined && gatesOf(validator, undefined, found.checks!.guards) !== undefined;
}

/** Checks the rules of a plain frame's instance. One that `isWhole` may be seen to pass without their being run. */
export function checkPlain(
  found: Match,
  instance: Instance,
  validator: Validator,
  listener: RuleListener,
  isWhole: boolean,
): void {
  // Since the element opened, another document may have been read under other rules.
  const isCurrent = found.rulesOf === validator.rulesOf;
  if (isWhole && isCurrent && found.sizes !== undefined && hasSizes(instance, found.sizes)) return;
  validator.check(instance, found.element!.embed!, listener, isCurrent ? found.checks : undefined);
}
