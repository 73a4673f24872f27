import { Logger } from '@nestjs/common';
import { XmlDefinitionError } from '../../errors/xml-error';
import type { AnyClass } from '../../metadata/class';
import { declaredProperties } from '../../metadata/compile-class';
import type { ClassPlan } from '../../metadata/plan';
import { planOf, reachablePlans } from '../../metadata/plan-of';
import { ruleCopies } from '../../validation/rule-copies';
import { foreignBaseOf } from '../host/mapped-types';

/** Runs at start-up, with the classes that routes name as bodies or answers. It refuses those that have lost their mapping. */
export function checkMappedTypes(classes: Iterable<AnyClass>): void {
  for (const plan of new Set([...classes].flatMap(plansOrNone))) {
    const base = foreignBaseOf(plan.target);
    if (!base) continue;
    const message =
      `${plan.target.name} is made with one of Nest's own mapped types, which drop the XML mapping. ` +
      "Import PartialType, PickType, OmitType and IntersectionType from 'saxbind/nest'.";
    if (!seemsWhole(plan, base)) throw new XmlDefinitionError(message);
    new Logger('XmlModule').warn(message);
  }
}

function plansOrNone(target: AnyClass): ClassPlan[] {
  try {
    return reachablePlans(planOf(target));
  } catch (error) {
    // Such a class fails with its own error wherever it is used.
    if (error instanceof XmlDefinitionError) return [];
    throw error;
  }
}

/**
 * Whether a class may be meant as it is: it maps anew what it takes over, or its source had no mapping to lose. Only the
 * rules that Nest copied lead back to the source.
 */
function seemsWhole({ propertiesByKey }: ClassPlan, base: AnyClass): boolean {
  const copies = ruleCopies(base);
  const isLost = copies.some(
    ({ key, classes }) =>
      !propertiesByKey.has(key) && classes.some((one) => declaredProperties(one).has(key)),
  );
  return propertiesByKey.size > 0 && copies.length > 0 && !isLost;
}
