import type { FormatContext } from '../converters/converter';
import { isAbsent, isCollection } from '../metadata/kinds';
import {
  ANY_ELEMENT,
  type ElementPlan,
  type Form,
  type Instance,
  type PropertyPlan,
  type ScalarPlan,
} from '../metadata/plan';
import { actualPlan, planOfRoot } from '../metadata/plan-of';
import { type Item, itemsOf } from '../metadata/traverse';
import { expandedName } from '../xml/names';

/** One of the values that a property holds, in a form that a later one can be compared with. */
export interface KeptItem extends Omit<Item, 'index'> {
  readonly form: Form;
  /** Equal for two values that are written alike. An instance is its own identity, unless it is escaped and so not kept. */
  readonly identity: unknown;
}

const NEUTRAL: FormatContext = { qualify: expandedName };

export function keptItemsOf(property: PropertyPlan, owner: Instance): KeptItem[] {
  // A value that fits nowhere is a change, and writing it reports it.
  return presentItems(property, owner).map(({ held, value, form, key }) => ({
    held,
    value,
    key,
    form: form ?? ANY_ELEMENT,
    identity: form ? identityOf(form, value) : 'misfit',
  }));
}

function presentItems(property: PropertyPlan, owner: Instance): Item[] {
  const value = owner[property.key];
  if (isAbsent(property, value) || (value === null && isCollection(property))) return [];
  const items = itemsOf(property, value);
  return property.many ? items : items.filter(({ held }) => held !== undefined);
}

function identityOf(form: Form, value: unknown): unknown {
  switch (form.kind) {
    case 'scalar':
      return scalarText(form, value);
    case 'attributeRecord':
      return JSON.stringify(value);
    case 'anyElement':
      // No reader puts an instance there, so it is always new.
      return planOfRoot(value) ? 'instance' : JSON.stringify(value);
    case 'mixedText':
      return form.caseName + JSON.stringify(value);
    case 'scalarElement':
      return value === null ? `${form.index} nil` : `${form.index}:${scalarText(form.scalar, value)}`;
    case 'classElement':
      if (value === null) return `${form.index} nil`;
      return form.escaped ? JSON.stringify(outlineInstance(form, value)) : value;
  }
}

/** The text of a value, which also shows a change inside a `Date` or an array. */
function scalarText({ converter }: ScalarPlan, value: unknown): string {
  try {
    return converter.format(value, NEUTRAL);
  } catch {
    // Writing reports it. Until then, it only has to differ from what can be written.
    return `\0${String(value)}`;
  }
}

/** A text that changes whenever anything in a property's value does. */
export function fingerprint(property: PropertyPlan, owner: Instance): string {
  return JSON.stringify(outline(property, owner));
}

/** It is made into text only once, because quoting at each level would double its length. */
function outline(property: PropertyPlan, owner: Instance): unknown {
  if (property.kind === 'anyAttributes') return owner[property.key] ?? {};
  return presentItems(property, owner).map(({ key, form, value }) => {
    if (!form) return 'misfit';
    return [
      key,
      form.kind === 'classElement' && value !== null ? outlineInstance(form, value) : identityOf(form, value),
    ];
  });
}

function outlineInstance({ index, embed }: ElementPlan, value: unknown): unknown {
  const plan = actualPlan(value, embed!);
  return plan
    ? [index, plan.target.name, ...plan.properties.map((inner) => outline(inner, value as Instance))]
    : 'misfit';
}
