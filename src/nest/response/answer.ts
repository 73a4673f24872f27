import { describeValue } from '../../errors/describe';
import { XmlDefinitionError } from '../../errors/xml-error';
import { isIterable } from '../../input/iterables';
import { type Class, classOf } from '../../metadata/class';
import { create } from '../../metadata/create';
import type { ClassPlan, Instance } from '../../metadata/plan';
import { planOf } from '../../metadata/plan-of';
import { rememberRoot, rootOf } from '../../metadata/root-of';
import { isList, isRecord, mapList } from '../../metadata/values';
import { namedClass, responseClass, type ResponseRecord } from '../routes';
import { edited } from './carry-over';
import { listClass } from './list-class';
import { type JsonShaping, shapeJson } from './shape-json';
import { shapeXml } from './shape-xml';
import { listedPlan, type Shaping } from './shaping';
import { isElementNode, isWritable } from './values';

/** The document to write as XML for the result of the route that `label` names. */
export function xmlAnswer(value: unknown, record: ResponseRecord, shaping: Shaping, label: string): object {
  const { list } = record;
  if (list && isList(value)) {
    const around = { isEdited: edited.has(value), owners: [] };
    const item = mapList(value, (one) =>
      isRecord(one) ? shapeXml(one, planOf(list.item), shaping, around) : one,
    );
    return create(listClass(list) as Class<Instance>, { item });
  }
  const named = responseClass(record);
  if (isWritable(value) && (!isRecord(value) || !classOf(value) || isElementNode(value))) return value;
  if (!isRecord(value) || !(isWritable(value) ? !(list && shaping.exact) : named))
    throw new XmlDefinitionError(
      `The result of ${label} is ${describeValue(value)}. ${advice(value, record)}`,
    );

  const own = isWritable(value) ? planOf(classOf(value)!) : undefined;
  const declared = named && planOf(named);
  const isOther = own && !(named && value instanceof named);
  const plan = declared && (!isOther || shaping.exact || hasBecome(value, declared)) ? declared : own!;
  // The named class has its say on what is hidden, also in an instance that is written as another.
  const judge = declared ?? (list ? planOf(list.item) : plan);
  const keepsClass = plan !== declared;
  const told = list ? { ...shaping, onStray() {} } : shaping;
  return rooted(shapeXml(value, judge, told, { isEdited: false, owners: [], keepsClass }), value, plan);
}

/** The data to write as JSON. `guide` is the same value from before it lost its classes. */
export function jsonAnswer(
  value: unknown,
  guide: unknown,
  record: ResponseRecord,
  shaping: JsonShaping,
): unknown {
  const named = namedClass(record);
  const one = (item: unknown, model: unknown): unknown =>
    isRecord(item) && !isElementNode(item) ? shapeJson(item, named && planOf(named), model, shaping) : item;
  if (!isList(value)) return one(value, guide);
  return mapList(value, (item, index) => one(item, Array.isArray(guide) ? guide[index] : undefined));
}

/** Whether an interceptor has turned an instance of another class into the data of the named one. */
function hasBecome(value: Instance, { properties }: ClassPlan): boolean {
  return (
    edited.has(value) && properties.every(({ key, absence }) => absence.isAllowed || value[key] !== undefined)
  );
}

/** The loose copy of a subtype is written under the root of its base, as the subtype is. */
function rooted(shaped: Instance, original: Instance, declared: ClassPlan): Instance {
  if (shaped === original || !declared.root) return shaped;
  const own = classOf(original);
  const base = own && shaped instanceof own ? planOf(own) : listedPlan(shaped, declared);
  // A copy has no root of its own to fall back on.
  rememberRoot(shaped, { ...base, rootOwner: undefined }, rootOf(original, base));
  return shaped;
}

function advice(value: unknown, { list, declared }: ResponseRecord): string {
  if (list) return `The route names [${list.item.name}], so return an array or an async iterable.`;
  if (isList(value) || isIterable(value))
    return "A document has one root. Name it and the class of the items: @XmlResponse([Order], { root: 'orders' }).";
  if (typeof value !== 'object') return 'Return an instance; for finished XML text, return parseTree(text).';
  const reason = declared === Promise ? ' What a promise holds is not known at run time.' : '';
  return `Return an instance of a class with @XmlRoot, or name the class: @XmlResponse(Order).${reason}`;
}
