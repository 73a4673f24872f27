import { Logger } from '@nestjs/common';
import { XmlDefinitionError } from '../../errors/xml-error';
import type { AnyClass } from '../../metadata/class';
import { declaredProperties } from '../../metadata/compile-class';
import type { ClassPlan } from '../../metadata/plan';
import { planOf, reachablePlans } from '../../metadata/plan-of';
import { mappedClasses } from '../../metadata/registry';
import { ruleCopies } from '../../validation/rule-copies';
import { foreignBaseOf, isMappedType } from '../host/mapped-types';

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
 * Whether a class may be meant as it is: it maps anew what it takes over, or its source had no mapping to lose. Nest does not
 * say what the source is. The rules that it copied lead back to it, and so does the name that `PartialType` gives its class.
 * Without either, a class is taken to be whole if it maps a property that an ordinary class maps too.
 */
function seemsWhole({ propertiesByKey }: ClassPlan, base: AnyClass): boolean {
  const copies = ruleCopies(base);
  const isLost = copies.some(
    ({ key, classes }) =>
      !propertiesByKey.has(key) && classes.some((one) => declaredProperties(one).has(key)),
  );
  if (isLost || propertiesByKey.size === 0) return false;
  if (copies.length > 0) return true;
  const ordinary = mappedClasses().filter((one) => !isMappedType(one));
  const keysOf = (one: AnyClass): string[] => [...declaredProperties(one).keys()];
  const isMapped = (key: string): boolean => propertiesByKey.has(key);
  if (!base.name.startsWith('Partial')) return ordinary.some((one) => keysOf(one).some(isMapped));
  const sources = ordinary.filter(({ name }) => base.name === `Partial${name}`);
  return sources.length === 0 || sources.some((one) => keysOf(one).every(isMapped));
}
