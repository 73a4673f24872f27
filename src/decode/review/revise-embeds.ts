import { isIterable } from '../../input/iterables';
import { classOf } from '../../metadata/class';
import { hasEmbeds } from '../../metadata/kinds';
import type { Instance, PropertyPlan } from '../../metadata/plan';
import { mapItems } from '../../metadata/traverse';
import { metaOf } from '../../preserve/meta';
import { type ValuePath, pathIn } from './value-path';

type Revise = (instance: Instance, where: ValuePath) => Instance | undefined;

/** A property's value, with what `revise` gives for each instance that it embeds. */
export function reviseEmbeds(
  property: PropertyPlan,
  value: unknown,
  owner: ValuePath,
  revise: Revise,
): unknown {
  if (!hasEmbeds(property)) return value;
  const whole = property.many && isIterable(value) ? [...value] : value;
  const revised = mapItems(property, whole, ({ form, value: held, index, key }) => {
    if (form?.kind !== 'classElement' || !held || !classOf(held)) return held;
    const where = pathIn(
      owner,
      property.key,
      property,
      index,
      key === undefined ? `/${form.name.local}` : undefined,
    );
    where.property +=
      key !== undefined ? `[${JSON.stringify(key)}]` : form.caseName === undefined ? '' : '.value';
    const { line, column } = metaOf(held) ?? where;
    return revise(held as Instance, { ...where, line, column });
  });
  return revised === whole ? value : revised;
}
