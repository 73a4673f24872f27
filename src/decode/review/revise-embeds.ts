import { isIterable } from '../../input/iterables';
import { classOf } from '../../metadata/class';
import { hasEmbeds } from '../../metadata/kinds';
import type { Instance, PropertyPlan } from '../../metadata/plan';
import { mapItems } from '../../metadata/traverse';
import { metaOf } from '../../preserve/meta';
import { type Site, siteOf } from './value-path';

type Revise = (instance: Instance, site: Site) => Instance | undefined;

/** A property's value, with what `revise` gives for each instance that it embeds. */
export function reviseEmbeds(property: PropertyPlan, value: unknown, owner: Site, revise: Revise): unknown {
  if (!hasEmbeds(property)) return value;
  const whole = property.many && isIterable(value) ? [...value] : value;
  const revised = mapItems(property, whole, ({ form, value: held, index, key }) => {
    if (form?.kind !== 'classElement' || !held || !classOf(held)) return held;
    const site = siteOf(
      owner,
      property.key,
      property,
      index,
      key === undefined ? `/${form.name.local}` : undefined,
    );
    site.property +=
      key !== undefined ? `[${JSON.stringify(key)}]` : form.caseName === undefined ? '' : '.value';
    const { line, column } = metaOf(held) ?? site;
    return revise(held as Instance, { ...site, line, column });
  });
  return revised === whole ? value : revised;
}
