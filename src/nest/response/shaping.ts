import type { ClassTransformOptions } from 'class-transformer';
import { type AnyClass, classOf, lineage } from '../../metadata/class';
import { entriesOf } from '../../metadata/dictionary';
import { holdsInstances } from '../../metadata/kinds';
import type { ClassPlan, Instance, PropertyPlan } from '../../metadata/plan';
import { planForData, planOfRoot } from '../../metadata/plan-of';
import { type Item, itemOf, mapItems } from '../../metadata/traverse';
import { isList, isRecord } from '../../metadata/values';

/** How one answer is shaped, in either format. */
export interface Shaping {
  exact: boolean;
  /** An interceptor has given something other than the handler's value. */
  isReplaced: boolean;
  /** Set if class-transformer's decorators hold. */
  transform: ClassTransformOptions | undefined;
  /** Takes a member that is sent though the named class lacks it. */
  onStray(declared: ClassPlan, key: string): void;
}

/** Of a class and the subtypes that it lists, the one that a value belongs to. */
export function listedPlan(value: Instance, declared: ClassPlan): ClassPlan {
  if (declared.subtypes.length === 0) return declared;
  const target = classOf(value);
  for (const one of target ? lineage(target) : []) {
    const listed = [declared, ...declared.subtypes].find((plan) => plan.target === one);
    if (listed) return listed;
  }
  return planForData(value, declared);
}

/** The classes whose decorators may hide a value's properties, in either format: its own, and the one that it stands for. */
export function classesOf(value: Instance, listed: ClassPlan | undefined): AnyClass[] {
  return [...new Set([classOf(value), listed?.target])].filter((one) => one !== undefined);
}

/** Those of them whose transforms are run. A subclass has the transforms of its base. */
export function transformingClasses(value: Instance, listed: ClassPlan | undefined): AnyClass[] {
  return classesOf(value, listed && !(value instanceof listed.target) ? listed : undefined);
}

type Convert = (value: Instance, declared: ClassPlan, guide: unknown) => unknown;

/** A property's value with each embedded object converted. `guide` is the same value from before it lost its classes. */
export function mapEmbedded(
  property: PropertyPlan,
  value: unknown,
  guide: unknown,
  convert: Convert,
): unknown {
  if (!holdsInstances(property)) return value;
  const guides = property.kind === 'map' ? new Map(entriesOf(guide)) : undefined;
  const one = ({ held, value, form, index, key }: Item): unknown => {
    if (!isRecord(held) || !isRecord(value)) return value;
    const inList = Array.isArray(guide) ? (guide[index] as unknown) : undefined;
    const model = itemOf(property, key !== undefined ? guides!.get(key) : index < 0 ? guide : inList);
    const found = form ?? (model.held ? model.form : undefined);
    const embed =
      found?.kind === 'anyElement'
        ? (planOfRoot(value) ?? planOfRoot(model.value))
        : found?.kind === 'classElement' && found.embed;
    if (found) return embed ? convert(value, embed, model.value) : value;
    return property.kind === 'choice' ? value : convert(value, closest(property, value), model.value);
  };
  // A handler may give a list where one value is declared, and its items have as much to hide.
  const container = isList(value) ? 'list' : undefined;
  return mapItems(property, value instanceof Set ? [...value] : value, one, {
    container,
    dropsOtherKeys: true,
  });
}

/** Of the classes that a property mixes, the one that maps most of an object. */
function closest({ elements }: PropertyPlan, item: Instance): ClassPlan {
  const count = ({ properties }: ClassPlan): number => properties.filter(({ key }) => key in item).length;
  return elements
    .map(({ embed }) => embed!)
    .reduce((best, plan) => (count(plan) > count(best) ? plan : best));
}
