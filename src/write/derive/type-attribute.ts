import { classOf } from '../../metadata/class';
import type { ClassPlan, XmlName } from '../../metadata/plan';
import { planOf } from '../../metadata/plan-of';
import { Unwritable } from '../output/unwritable';

/** The `xsi:type` that an instance needs where a class is declared, if it needs one. */
export function typeAttribute(actual: ClassPlan, declared: ClassPlan): XmlName | undefined {
  if (actual.isAbstract)
    throw new Unwritable(`${actual.target.name} is abstract; give an instance of one of its subtypes`);
  if (actual === declared) return undefined;
  if (declared.subtypes.includes(actual)) return actual.typeName;
  if (declared.subtypes.length === 0) return actual.typeName.isDeclared ? actual.typeName : undefined;

  // A subclass that maps nothing more, such as a proxy of an ORM, stands for its base.
  const base = planOf(Object.getPrototypeOf(actual.target) as ClassPlan['target']);
  if (base.properties.length === actual.properties.length && !actual.typeName.isDeclared)
    return typeAttribute(base, declared);
  throw new Unwritable(notASubtype(actual, declared));
}

export function notASubtype(actual: ClassPlan, declared: ClassPlan): string {
  return `${actual.target.name} could not be read back; add it to the subtypes in the @XmlType of ${declared.target.name}`;
}

/** A plain object is written as the declared class, which must not drop what belongs to a subtype. */
export function checkPlainObject(value: object, declared: ClassPlan): void {
  if (declared.subtypes.length === 0 || classOf(value)) return;
  for (const [key, held] of Object.entries(value)) {
    const subtype =
      held === undefined || declared.propertiesByKey.has(key)
        ? undefined
        : declared.subtypes.find(({ propertiesByKey }) => propertiesByKey.has(key));
    if (subtype)
      throw new Unwritable(
        `a plain object has ${key}, which belongs to a subtype; make it with create(${subtype.target.name}, data)`,
      );
  }
}
