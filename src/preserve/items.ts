import type { FormatContext } from '../converters/converter';
import { actualPlan, type Form, formOf, isAbsent, payloadOf } from '../metadata/item';
import { ANY_KIND, type Instance, type PropertyPlan, type ScalarPlan, TEXT_KIND } from '../metadata/plan';
import { expandedName } from '../xml/names';

/** One of the values that a property holds now. */
export interface Item {
  form: Form;
  /** As the property holds it; in a choice, `{ kind, value }`. */
  item: unknown;
  /** Equal for two values that are written alike. An instance is its own key. */
  key: unknown;
}

const NEUTRAL: FormatContext = { qualify: expandedName };

/** The values of a property that maps elements. */
export function itemsOf(property: PropertyPlan, owner: Instance): Item[] {
  const value = owner[property.key];
  const items = isAbsent(property, value)
    ? []
    : property.many && Array.isArray(value)
      ? [...(value as unknown[])]
      : [value];
  return items.map((item) => {
    const form = formOf(property, item);
    // A value that fits nowhere is a change, and writing it reports it.
    return form
      ? { form, item, key: keyOf(form, payloadOf(property, item)) }
      : { form: ANY_KIND, item, key: 'misfit' };
  });
}

function keyOf(form: Form, payload: unknown): unknown {
  if (form === TEXT_KIND || form === ANY_KIND) return form + JSON.stringify(payload);
  if (payload === null) return `${form.index} nil`;
  return form.scalar ? `${form.index}:${scalarKey(form.scalar, payload)}` : payload;
}

/** The text of a value, which also shows a change inside a `Date` or an array. */
function scalarKey({ converter }: ScalarPlan, value: unknown): string {
  try {
    return converter.format(value, NEUTRAL);
  } catch {
    // Writing reports it. Until then, it only has to differ from what can be written.
    return `\0${String(value)}`;
  }
}

/** A text that changes whenever anything in a property's value does. */
export function fingerprint(property: PropertyPlan, owner: Instance): string {
  const value = owner[property.key];
  if (property.role === 'anyAttributes') return JSON.stringify(value ?? {});
  if (property.scalar)
    return value === undefined || value === null ? '' : `:${scalarKey(property.scalar, value)}`;
  const parts = itemsOf(property, owner).map(({ form, key }) => {
    const plan = typeof form === 'object' && form.embed && actualPlan(key, form.embed);
    return plan
      ? [plan.target.name, ...plan.properties.map((inner) => fingerprint(inner, key as Instance))]
      : key;
  });
  return JSON.stringify(parts);
}
