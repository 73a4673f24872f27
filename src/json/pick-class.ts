import { candidatesOf, listed } from '../decode/frames/subtype';
import { describeValue } from '../errors/describe';
import { needsValue } from '../metadata/kinds';
import type { ClassPlan, Instance, PropertyPlan } from '../metadata/plan';

/** The key of an object that names its class. */
export function typeKeyOf({ discriminator }: ClassPlan): string {
  return discriminator ? (discriminator.property?.key ?? discriminator.name.local) : 'xsi:type';
}

/** The class of a JSON object, or why it has none. Where no key names it, it is the class that fits the keys best. */
export function pickClass(
  declared: readonly ClassPlan[],
  data: Instance,
  nameOf: (plan: ClassPlan, property: PropertyPlan) => string,
): ClassPlan | string {
  const [first] = declared;
  if (declared.length === 1 && first.subtypes.length === 0 && !first.isAbstract) return first;
  const candidates = [...new Set(declared.flatMap(candidatesOf))];
  const key = declared.map(typeKeyOf).find((each) => Object.hasOwn(data, each));
  if (key !== undefined) {
    const name = typeof data[key] === 'object' ? undefined : String(data[key]);
    const named = candidates.find((plan) => typeKeyOf(plan) === key && plan.typeName.local === name);
    return named ?? `${key} is ${describeValue(data[key])}, which is not ${listed(candidates)}`;
  }

  const scores = candidates.map((plan) => {
    const has = (property: PropertyPlan): boolean => Object.hasOwn(data, nameOf(plan, property));
    return 2 * plan.properties.filter(has).length + Number(plan.properties.filter(needsValue).every(has));
  });
  const most = Math.max(...scores);
  const best = candidates.filter((_, index) => scores[index] === most);
  const base = best.find((plan) => best.every((other) => other === plan || plan.subtypes.includes(other)));
  return base ?? `the key "${typeKeyOf(first)}" is needed here: ${listed(candidates)}`;
}
