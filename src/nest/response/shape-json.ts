import { classOf } from '../../metadata/class';
import { isMap } from '../../metadata/dictionary';
import type { ClassPlan, Instance } from '../../metadata/plan';
import { planOf } from '../../metadata/plan-of';
import { isList, isRecord, mapList } from '../../metadata/values';
import { exposedKeys, isHidden, jsonName, transformed, declaredType } from '../host/transformer/answers';
import { isAsNamed } from './is-as-named';
import { classesOf, listedPlan, transformingClasses, mapEmbedded, type Shaping } from './shaping';
import { keyWithoutStyle } from './values';

/** How JSON is shaped. */
export interface JsonShaping extends Shaping {
  /** A serializer has run the transforms of the instances. */
  isSerialized: boolean;
  /** Only mapped properties are written, as in a stream. */
  isMappedOnly: boolean;
}

/** The data to write for a value where a class is declared. `guide` is the same value from before it lost its classes. */
export function shapeJson(
  value: Instance,
  declared: ClassPlan | undefined,
  guide: unknown,
  shaping: JsonShaping,
  owners: object[] = [],
): unknown {
  if (owners.includes(value)) throw new TypeError('The answer holds itself, and JSON cannot hold a cycle.');
  const { exact, transform, isSerialized, isMappedOnly } = shaping;
  const model = isRecord(guide) ? guide : value;
  const isUntouched = !exact && !transform && !isMappedOnly && model === value;
  if (isUntouched && declared && isAsNamed(value, declared, 'json')) return value;
  const own = classOf(model);
  const listed = declared && listedPlan(model, declared);
  const ownPlan = own && planOf(own).properties.length > 0 ? planOf(own) : undefined;
  const plan = exact ? (listed ?? ownPlan) : (ownPlan ?? listed);
  const classes = classesOf(model, listed);
  const isClosed = plan !== undefined && (isMappedOnly || (exact && listed !== undefined));

  const data = typeof value.toJSON === 'function' ? (value.toJSON() as unknown) : value;
  if (!isRecord(data)) return data;
  const getters = [
    ...(isClosed ? plan.properties.map(({ key }) => key) : []),
    ...(transform ? classes.flatMap(exposedKeys) : []),
  ].filter((key) => key in data);

  const inner = [...owners, value];
  const entries: [string, unknown][] = [];
  for (const name of new Set([...Object.keys(data), ...getters])) {
    const key = (plan && keyFor(name, plan, data)) ?? name;
    const property = plan?.propertiesByKey.get(key);
    if (isClosed && !property) continue;
    if (transform && classes.some((one) => isHidden(one, key, transform))) continue;
    let member = data[name];
    const isRaw = transform && classes.length > 0 && !(isSerialized && own && !classOf(value));
    if (isRaw) {
      for (const one of transformingClasses(model, listed))
        member = transformed(one, value, key, member, transform);
    }
    if (member !== undefined && listed && !listed.propertiesByKey.has(key)) shaping.onStray(declared, name);
    if (property) {
      member = mapEmbedded(property, member, model[key], (item, embed, itemGuide) =>
        shapeJson(item, embed, itemGuide, shaping, inner),
      );
      if (property.kind === 'map' && isMap(member)) member = Object.fromEntries(member);
    } else if (transform) {
      member = shapeUnmapped(
        member,
        isRaw ? declaredType(classes[0], value, key) : undefined,
        shaping,
        inner,
      );
    }
    entries.push([
      isRaw && !transform.ignoreDecorators && name === key ? jsonName(classes[0], key) : name,
      member,
    ]);
  }
  return Object.fromEntries(entries);
}

/** An instance hides its properties also where no mapping leads to it, and so does a plain object that `@Type` gives a class. */
function shapeUnmapped(value: unknown, type: unknown, shaping: JsonShaping, owners: object[]): unknown {
  if (isList(value)) return mapList(value, (item) => shapeUnmapped(item, type, shaping, owners));
  if (value === undefined || value === null || isMap(value)) return value;
  if (type === String || type === Number || type === Boolean)
    return (type as (given: unknown) => unknown)(value);
  if (type === Date) return new Date(value as string);
  if (!isRecord(value)) return value;
  const guide: unknown =
    typeof type === 'function' && !classOf(value) ? Object.create(type.prototype as object) : undefined;
  return shapeJson(value, undefined, guide, shaping, owners);
}

/** The property that a key of the JSON stands for, if an interceptor has renamed it. */
function keyFor(name: string, plan: ClassPlan, data: Instance): string | undefined {
  if (plan.propertiesByKey.has(name)) return name;
  return plan.properties.find(
    ({ key }) =>
      !(key in data) &&
      (jsonName(plan.target, key) === name || keyWithoutStyle(key) === keyWithoutStyle(name)),
  )?.key;
}
