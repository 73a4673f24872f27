import { candidatesOf, listed } from '../decode/frames/subtype';
import { describeValue } from '../errors/describe';
import { needsValue } from '../metadata/kinds';
import type { ClassPlan, Instance, PropertyPlan } from '../metadata/plan';

/** The key of an object that names its class. */
export function typeKeyOf({ discriminator }: ClassPlan): string {
  return discriminator ? (discriminator.property?.key ?? discriminator.name.local) : 'xsi:type';
}

/** The key that `toJson` adds where no property tells an object's class. */
export const TYPE_KEY = '$type';

/** The name of a class under that key. Among classes of the same name, it has the namespace too. */
export function typeLabelOf(plan: ClassPlan, among: readonly ClassPlan[]): string {
  const isShared = among.some((other) => other !== plan && other.typeName.local === plan.typeName.local);
  return isShared ? fullLabelOf(plan) : plan.typeName.local;
}

const fullLabelOf = ({ typeName }: ClassPlan): string => `{${typeName.uri}}${typeName.local}`;

/** The class that an object names under that key. */
export function labelledClass(declared: readonly ClassPlan[], data: Instance): ClassPlan | undefined {
  const label = data[TYPE_KEY];
  if (label === undefined) return undefined;
  const found = new Set(
    declared
      .flatMap(candidatesOf)
      .filter((plan) => plan.typeName.local === label || fullLabelOf(plan) === label),
  );
  return found.size === 1 ? [...found][0] : undefined;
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
