import { containerOf, holdsInstances } from '../../metadata/kinds';
import type { ClassPlan, Instance } from '../../metadata/plan';
import { planOfRoot } from '../../metadata/plan-of';
import { itemsOf } from '../../metadata/traverse';

/** What lies deeper, as in a cycle, is left to the full walk. */
const MAX_DEPTH = 32;

/**
 * Whether a value and all that it embeds are instances of exactly their declared classes, so that nothing in it is
 * stray. JSON also sends keys that are not mapped. It copies nothing, and says no where it is unsure.
 */
export function isAsNamed(value: unknown, plan: ClassPlan, format: 'xml' | 'json', depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return true;
  if (Object.getPrototypeOf(value) !== plan.target.prototype || depth > MAX_DEPTH) return false;
  if (format === 'json' && !hasOnlyMappedKeys(value as Instance, plan)) return false;
  for (const property of plan.properties) {
    const member = holdsInstances(property) ? (value as Instance)[property.key] : undefined;
    if (member === undefined || member === null) continue;
    if (containerOf(property) !== (Array.isArray(member) ? 'list' : 'single')) return false;
    for (const { form, value: inner } of itemsOf(property, member))
      if (
        !form ||
        (form.kind === 'anyElement' && planOfRoot(inner)) ||
        (form.kind === 'classElement' && !isAsNamed(inner, form.embed, format, depth + 1))
      )
        return false;
  }
  return true;
}

function hasOnlyMappedKeys(value: Instance, { propertiesByKey }: ClassPlan): boolean {
  for (const key in value) if (!propertiesByKey.has(key) && value[key] !== undefined) return false;
  return !('toJSON' in value);
}
