// What differs between the kinds of property. Code that asks these functions needs no case for a new kind.
import {
  ANY_ELEMENT,
  ANY_NAME,
  ATTRIBUTE_RECORD,
  type ElementPlan,
  type Form,
  isElementPlan,
  MIXED_TEXT,
  type PropertyPlan,
  type ScalarPlan,
} from './plan';

/** What a property keeps its values in. */
export type Container = 'single' | 'list' | 'dictionary';

export function containerOf({ kind, many }: PropertyPlan): Container {
  switch (kind) {
    case 'attribute':
    case 'anyAttributes':
    case 'text':
    case 'field':
    case 'embed':
    case 'choice':
    case 'any':
      return many ? 'list' : 'single';
    case 'map':
      return 'dictionary';
  }
}

/** Whether its values are children of its group's element, as against attributes and the text. */
export function takesChildren(property: PropertyPlan): boolean {
  return (
    property.kind === 'choice' ||
    formsOf(property).some((form) => isElementPlan(form) || form === ANY_ELEMENT)
  );
}

export function isCollection(property: PropertyPlan): boolean {
  return containerOf(property) !== 'single';
}

/** Whether a document must give it a value. An absent list or dictionary is an empty one. */
export function needsValue(property: PropertyPlan): boolean {
  return !property.absence.isAllowed && !property.isComputed && !isCollection(property);
}

/** All the forms that its values can have. */
export function formsOf(property: PropertyPlan): readonly Form[] {
  switch (property.kind) {
    case 'attribute':
    case 'text':
      return [property.scalar];
    case 'anyAttributes':
      return [ATTRIBUTE_RECORD];
    case 'any':
      return [ANY_ELEMENT];
    case 'field':
    case 'embed':
    case 'map':
      return property.elements;
    case 'choice':
      return [
        ...property.elements,
        ...(property.group.text === property ? [MIXED_TEXT] : []),
        ...(property.group.anyElements === property ? [ANY_ELEMENT] : []),
      ];
  }
}

/** The form of one of its values, or `undefined` if that fits none. */
export function formOf(property: PropertyPlan, held: unknown): Form | undefined {
  const { elements } = property;
  switch (property.kind) {
    case 'choice': {
      const kind = (held as { kind?: unknown } | null)?.kind;
      const isCase = (form: Form): boolean => caseNameOf(form) === kind;
      return elements.find(isCase) ?? formsOf(property).find(isCase);
    }
    case 'embed':
      return elements.length === 1 || held === null ? elements[0] : mostDerived(elements, held);
    case 'attribute':
    case 'anyAttributes':
    case 'text':
    case 'field':
    case 'map':
    case 'any':
      return formsOf(property)[0];
  }
}

/** The `kind` of a choice's values that have this form. */
export function caseNameOf(form: Form): string | undefined {
  return 'caseName' in form ? form.caseName : undefined;
}

/** How the text of a form is converted, if it is a scalar's. */
export function scalarOf(form: Form | undefined): ScalarPlan | undefined {
  return form?.kind === 'scalar' ? form : form?.kind === 'scalarElement' ? form.scalar : undefined;
}

export function hasEmbeds({ elements }: PropertyPlan): boolean {
  for (const { embed } of elements) if (embed) return true;
  return false;
}

/** Whether it can hold instances: as embeds, or those of root classes in a wildcard. */
export function holdsInstances(property: PropertyPlan): boolean {
  return hasEmbeds(property) || (property.group.anyElements === property && property.kind !== 'map');
}

/** The last step of its XML path. Text and choices have no one name, so theirs is that of the element around them. */
export function ownPath(property: PropertyPlan | undefined): string {
  if (property?.kind === 'attribute') return `/@${property.name.local}`;
  const local = property?.elements.length === 1 ? property.elements[0].name.local : ANY_NAME;
  return local === ANY_NAME ? '' : `/${local}`;
}

/** Whether a value leaves its property out. `null` does, unless it is written as `xsi:nil`. */
export function isAbsent(property: PropertyPlan, value: unknown): boolean {
  if (value === null) return property.many || property.kind === 'choice' || !property.elements[0]?.nillable;
  return value === undefined;
}

function mostDerived(elements: readonly ElementPlan[], value: unknown): ElementPlan | undefined {
  let best: ElementPlan | undefined;
  for (const element of elements) {
    const { target } = element.embed!;
    if (value instanceof target && (!best || target.prototype instanceof best.embed!.target)) best = element;
  }
  return best;
}
