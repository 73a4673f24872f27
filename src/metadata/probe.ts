import { messageOf } from '../errors/describe';
import { XmlDefinitionError } from '../errors/xml-error';
import type { AnyClass, Constructor } from './class';
import { draft } from './draft';
import type { ClassPlan, Instance } from './plan';

/** An instance that shows the initialisers. If the class cannot give one, the plan keeps the error for whoever reads. */
export function probeOf(plan: ClassPlan): Instance | undefined {
  const { name } = plan.target;
  try {
    return plan.construct ? undefined : new (plan.target as Constructor<Instance>)();
  } catch (cause) {
    draft(plan).refusal = new XmlDefinitionError(
      `${name} cannot be made without arguments (${messageOf(cause)}). ` +
        `Give its @XmlRoot or @XmlType the option construct: (data) => new ${name}(data).`,
      [],
      { cause },
    );
    return undefined;
  }
}

export function initialValueOf(probe: Instance | undefined, key: string): unknown {
  try {
    return typeof probe?.[key] === 'function' ? undefined : probe?.[key];
  } catch {
    // A getter that needs other properties has no initial value.
    return undefined;
  }
}

/** Stands for any argument: it is 1 as a number or text, and itself when it is called or looked into. */
const anything: unknown = new Proxy(() => undefined, {
  get: (_, key) => (key === Symbol.toPrimitive ? () => 1 : key === Symbol.iterator ? undefined : anything),
  apply: () => anything,
});

const MAX_ARGUMENTS = 32;

/**
 * Whether an initial value came of computing with missing arguments. `limit = NaN` looks the same, so the class is made
 * once more, with arguments: an initialiser then stays as it was, and a default value gives way to the argument itself.
 */
export function isMiscomputed(target: AnyClass, key: string, value: unknown): boolean {
  if (!looksMiscomputed(value)) return false;
  try {
    const other = (Reflect.construct(target, Array(MAX_ARGUMENTS).fill(anything)) as Instance)[key];
    return other !== anything && !looksMiscomputed(other);
  } catch {
    return true;
  }
}

function looksMiscomputed(value: unknown, depth = 2): boolean {
  if (typeof value === 'string') return /undefined|UNDEFINED|NaN|Invalid Date/.test(value);
  if (typeof value !== 'object' || value === null) return Number.isNaN(value);
  if (value instanceof Date) return Number.isNaN(value.getTime());
  if (Array.isArray(value) && value.includes(undefined)) return true;
  return depth > 0 && Object.values(value).some((inner) => looksMiscomputed(inner, depth - 1));
}
