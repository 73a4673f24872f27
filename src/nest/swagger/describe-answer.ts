import type { AnyClass } from '../../metadata/class';
import { planOf, rootPlanOf } from '../../metadata/plan-of';
import { responseClass, type ResponseRecord } from '../routes';
import { isSwaggerModel } from '../host/swagger-metadata';
import { xmlObject } from './class-schema';
import type { Components } from './components';
import type { Schema } from './scalar-schema';
import type { View } from './view';

/**
 * Adds an answer's content to what `@ApiResponse` or Swagger's compiler plugin gave. A `type` that is there already goes
 * on to describe the JSON, unless the route's options shape that.
 */
export function describeAnswer(
  given: Schema,
  record: ResponseRecord,
  view: View,
  components: Components,
): Schema {
  const { type, isArray, ...rest } = given;
  const { list, options } = record;
  const model =
    typeof type === 'function' && type.prototype && type !== Object ? (type as AnyClass) : undefined;
  if (given.schema || given.content || (isArray && !list)) return given;
  const target = list?.item ?? responseClass(record) ?? (model && planOf(model).root ? model : undefined);
  if (!target && type !== undefined && type !== Object) return given;

  const plan = target && (list ? planOf(target) : rootPlanOf(target));
  const xml = plan ? components.xml(plan, view) : { type: 'object' };
  const itemName = plan?.root ? xmlObject(plan.root.name) : { name: 'item' };
  const content: Schema = {
    [options.contentType ?? 'application/xml']: {
      schema: list
        ? { type: 'array', items: { allOf: [xml], xml: itemName }, xml: { name: list.root, wrapped: true } }
        : xml,
    },
  };
  if (options.json !== false) {
    const isShaped = options.exact || (options.classTransformer && model === target);
    const isOwn = model && !isShaped && (isSwaggerModel(model) || model !== target);
    const json = isOwn
      ? components.referToModel(model)
      : plan
        ? components.json(plan, view)
        : { type: 'object' };
    content['application/json'] = { schema: list ? { type: 'array', items: json } : json };
  }
  return { ...rest, content };
}
