import { builderOf } from '../../encode/builder/builders';
import { type Class, classOf } from '../../metadata/class';
import { create } from '../../metadata/create';
import type { ClassPlan, Instance } from '../../metadata/plan';
import { planOf } from '../../metadata/plan-of';
import { keptOf } from '../../preserve/kept';
import { isHidden, transformed } from '../host/transformer/answers';
import { edited } from './carry-over';
import { isAsNamed } from './is-as-named';
import { looseClass } from './loose-class';
import { classesOf, listedPlan, transformingClasses, mapEmbedded, type Shaping } from './shaping';
import { copyWith } from './values';

/** The writer refuses such nesting, and names the place. */
const MAX_DEPTH = 500;

/** The instance to write for a value where a class is declared. It is the value itself if nothing is to change. */
export function shapeXml(
  value: Instance,
  declared: ClassPlan,
  shaping: Shaping,
  around: { isEdited: boolean; owners: object[]; keepsClass?: boolean },
): Instance {
  if (around.owners.includes(value) || around.owners.length > MAX_DEPTH) return value;
  const { exact, transform } = shaping;
  const isUntouched = !exact && !transform && !shaping.isReplaced && !around.isEdited && !edited.has(value);
  if (isUntouched && isAsNamed(value, declared, 'xml')) return value;
  const own = classOf(value);
  const listed = listedPlan(value, declared);
  const staysItself =
    own && (around.keepsClass || (!exact && (value instanceof declared.target || builderOf(value))));
  const plan = staysItself ? planOf(own) : listed;
  // An interceptor's DTO may lack what the named class requires.
  const isDto = shaping.isReplaced && own !== undefined && !(value instanceof plan.target);
  const isEdited = around.isEdited || isDto || edited.has(value);
  const staysPlain = !own && around.owners.length > 0 && !exact && !transform && !isEdited;
  const instance = staysPlain || own === plan.target ? value : instanceFor(value, plan, isEdited);
  const classes = classesOf(value, listed);
  const hides = (key: string): boolean => !!transform && classes.some((one) => isHidden(one, key, transform));

  const inner = { isEdited, owners: [...around.owners, value] };
  const members = new Map<string, unknown>();
  const loose: string[] = [];
  // A preserved document also has what its class does not map.
  let isChanged = exact && keptOf(instance) !== undefined;
  for (const property of plan.properties) {
    const { key } = property;
    const held = instance[key];
    const given = isEdited && Object.hasOwn(value, key) ? value[key] : held;
    let member = hides(key) ? undefined : given;
    if (transform && !hides(key)) {
      for (const one of transformingClasses(value, listed))
        member = transformed(one, one === own ? value : instance, key, member, transform);
    }
    if (isEdited || hides(key) || !Object.is(member, given)) loose.push(key);
    if (member !== undefined && !listed.propertiesByKey.has(key)) shaping.onStray(declared, key);
    member = mapEmbedded(property, member, undefined, (item, embed) => shapeXml(item, embed, shaping, inner));
    isChanged ||= !Object.is(member, held);
    members.set(key, member);
  }
  // A builder can read any property.
  if (transform && builderOf(instance)) {
    for (const key of Object.keys(instance).filter(hides)) members.set(key, undefined);
    isChanged ||= members.size > plan.properties.length;
  }
  if (!isChanged && (loose.length === 0 || builderOf(instance))) return instance;
  if (loose.length === 0) return copyWith(instance, members);
  const isNamed = around.owners.length > 0 && plan !== declared && declared.subtypes.length === 0;
  return copyWith(instance, members, looseClass(plan, loose, isNamed).prototype);
}

function instanceFor(value: Instance, plan: ClassPlan, isEdited: boolean): Instance {
  const inherited = plan.properties.filter(({ key }) => key in value && !Object.hasOwn(value, key));
  const data = { ...value, ...Object.fromEntries(inherited.map(({ key }) => [key, value[key]])) };
  if (value instanceof plan.target) return copyWith(data, [], plan.target.prototype);
  try {
    // A handler's value may well have more than the class maps.
    return create(plan.target as Class<Instance>, data, { onWarning() {} });
  } catch (error) {
    // The class may insist on what an interceptor has taken out.
    if (!isEdited) throw error;
    return copyWith(data, [], plan.target.prototype);
  }
}
