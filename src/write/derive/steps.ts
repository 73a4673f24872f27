import { booleanConverter, strictBoolean } from '../../converters/booleans';
import { dateConverter } from '../../converters/date';
import { numberConverter } from '../../converters/numbers';
import {
  type ContentProperty,
  type ElementPlan,
  type Group,
  isGroup,
  type MapProperty,
  type Part,
  type PropertyPlan,
  type StartTagProperty,
  type TextProperty,
} from '../../metadata/plan';
import { Cache } from '../../xml/cache';
import { ElementName } from '../namespaces/element-name';
import { type AttributeName, createAttributeName } from '../output/output';
import { isRequired } from './presence';

/** How a group is written: all that can be decided, or made into text, before there is a value. */
export interface GroupSteps {
  readonly group: Group;
  readonly attributes: AttributeStep[];
  readonly content: (PropertyStep | WrapperStep | FixedStep)[];
  /** The `@XmlText` property. */
  readonly text: TextProperty | undefined;
  /** A property with `build` that has a wrapper to itself. */
  readonly soleBuilt: PropertyPlan | undefined;
}

export interface AttributeStep {
  /** A step has a property, or a fixed text, or both. */
  readonly property: StartTagProperty | undefined;
  readonly fixed: FixedPart | undefined;
  /** Its name, if that is the same everywhere because it is in no namespace. */
  readonly name: AttributeName | undefined;
}

/** An attribute or a child whose text is given by the instance's class or place: a discriminator, or the key of an entry. */
export interface FixedPart {
  readonly part: Part;
  readonly text: string;
  /** Nothing is written for it, but a property that maps it must still agree. */
  readonly isImplied?: boolean;
  /** What the text is, for a message. */
  readonly meaning: string;
}

/** A child with a given text. */
export interface FixedStep {
  readonly kind: 'fixed';
  readonly property: PropertyPlan | undefined;
  readonly name: ElementName;
  readonly text: string;
}

export interface WrapperStep {
  readonly kind: 'wrapper';
  readonly name: ElementName;
  readonly inner: GroupSteps;
  readonly isRequired: boolean;
}

export type PropertyStep =
  | StepFor<'elements', PropertyPlan>
  | StepFor<'built', PropertyPlan>
  | StepFor<'map', MapProperty>
  | StepFor<'text', TextProperty>;

interface StepFor<Kind, P> {
  readonly kind: Kind;
  readonly property: P;
  /** One for each of the property's. */
  readonly elements: readonly ElementStep[];
  /** The element of a property whose values all have the same one. */
  readonly only: ElementStep | undefined;
}

export interface ElementStep {
  readonly plan: ElementPlan;
  readonly name: ElementName;
  /** Its converter gives nothing that has to be escaped. */
  readonly isSafe: boolean;
  /** Those of the embedded class. They are looked up at first use, because a class may embed itself. */
  inner: GroupSteps | undefined;
}

const SAFE_CONVERTERS: unknown[] = [numberConverter, booleanConverter, strictBoolean, dateConverter];

/** Steps remember the tags and scopes that they were last written with. */
const compiled = /* @__PURE__ */ new Cache<Group, GroupSteps>(() => new WeakMap());

export function stepsOf(group: Group): GroupSteps {
  return compiled.get(group) ?? compiled.set(group, compile(group));
}

/** The step of a wrapper or a property, for writing it without the element around it. */
export function stepOf(entry: Group): WrapperStep;
export function stepOf(entry: PropertyPlan): PropertyStep;
export function stepOf(entry: Group | PropertyPlan): WrapperStep | PropertyStep {
  const group = isGroup(entry) ? entry.parent! : entry.group;
  return stepsOf(group).content[group.content.findIndex((one) => one === entry)] as
    WrapperStep | PropertyStep;
}

function compile(group: Group): GroupSteps {
  const { attributes, content, text, parent } = group;
  const sole = parent && content.length === 1 && attributes.length === 0 ? content[0] : undefined;
  return {
    group,
    attributes: attributes.map((property) => ({
      property,
      fixed: undefined,
      name:
        property.kind === 'attribute' && property.name.uri === ''
          ? createAttributeName(property.name.local)
          : undefined,
    })),
    content: content.map((entry) => (isGroup(entry) ? wrapperStep(entry) : propertyStep(entry))),
    text: text?.kind === 'text' && !text.build ? text : undefined,
    soleBuilt: sole && !isGroup(sole) && sole.build ? sole : undefined,
  };
}

function wrapperStep(group: Group): WrapperStep {
  return {
    kind: 'wrapper',
    name: new ElementName(group.name!),
    inner: stepsOf(group),
    isRequired: isRequired(group),
  };
}

function propertyStep(property: ContentProperty): PropertyStep {
  const elements = property.elements.map(elementStep);
  const only = elements.length === 1 && property.kind !== 'choice' ? elements[0] : undefined;
  if (property.build) return { kind: 'built', property, elements, only };
  switch (property.kind) {
    case 'text':
      return { kind: 'text', property, elements, only };
    case 'map':
      return { kind: 'map', property, elements, only };
    case 'field':
    case 'embed':
    case 'choice':
    case 'any':
      return { kind: 'elements', property, elements, only };
  }
}

export function elementStep(plan: ElementPlan): ElementStep {
  const isSafe = SAFE_CONVERTERS.includes(plan.scalar?.converter);
  return { plan, name: new ElementName(plan.name), isSafe, inner: undefined };
}

/** The step of a property whose element has another local name in one place. */
export function renamed(step: PropertyStep, plan: ElementPlan, local: string): PropertyStep {
  const element = elementStep({ ...plan, name: { ...plan.name, local } });
  return { ...step, elements: step.elements.with(plan.index, element), only: step.only && element };
}
