// The list of what is plain, and so may be read without a binding. Each table names every field of its part of the plan, so
// a new field or option does not compile until it has been judged here.
import type { ReadOptions } from '../../input/read-options';
import {
  type ClassPlan,
  type ElementPlan,
  type Group,
  isGroup,
  type Property,
  type PropertyPlan,
  type ScalarPlan,
} from '../../metadata/plan';
import type { DecodeOptions } from '../options';
import { Shortcut } from './match';

/** For each field, `true` if it is plain whatever its value, `false` if it must be unset, or else a test. */
type Plain<T> = { readonly [Field in keyof T]-?: boolean | ((value: T[Field]) => boolean) };

const SCALAR: Plain<ScalarPlan> = {
  kind: true,
  converter: true,
  plainFrom: true,
  plainTo: true,
  trims: true,
  acceptsEmpty: true,
  cdata: true,
  raw: false,
};

const PROPERTY: Plain<Property<PropertyPlan['kind']>> = {
  kind: (kind) => ['attribute', 'text', 'field', 'embed', 'choice'].includes(kind),
  key: true,
  label: true,
  index: true,
  group: true,
  many: true,
  elements: true,
  absence: true,
  hasItemRules: true,
  build: true,
  isComputed: false,
};

const ELEMENT: Plain<Pick<ElementPlan, keyof ElementPlan>> = {
  kind: (kind) => kind === 'scalarElement' || kind === 'classElement',
  property: (property) => isPlain(property, PROPERTY) && !property.group.text,
  scalar: (scalar) => !scalar || isPlain(scalar, SCALAR),
  embed: (embed) => !embed || isPlain(embed, CLASS),
  name: true,
  index: true,
  caseName: true,
  nillable: true,
  escaped: false,
};

/** An element with `xsi:type` or `xsi:nil` gets a binding, so `subtypes` and `nil` do not matter. */
const CLASS: Plain<ClassPlan> = {
  group: (group) => isPlain(group, GROUP) && !group.anyAttributes,
  target: true,
  root: true,
  rootOwner: true,
  typeName: true,
  subtypes: true,
  nil: true,
  properties: true,
  propertiesByKey: true,
  construct: false,
  refusal: false,
  isAbstract: false,
  discriminator: false,
};

/** What its properties do not take makes a plain frame hand over. */
const GROUP: Plain<Group> = {
  text: (text) => !text || (text.kind === 'text' && isPlain(text.scalar, SCALAR)),
  kind: true,
  name: true,
  parent: true,
  attributes: true,
  content: true,
  attributesByName: true,
  childrenByName: true,
  anyAttributes: true,
  anyElements: true,
};

/** The options that are plain act only on what a plain frame hands over, or before a frame sees it. */
const OPTIONS: Plain<Omit<DecodeOptions, keyof ReadOptions>> = {
  strict: true,
  repeated: true,
  validate: true,
  tolerate: true,
  namespaceAliases: true,
  ignoreNamespaces: true,
  schema: true,
  preserve: false,
  meta: false,
};

function isPlain<T extends object>(part: NoInfer<T>, table: Plain<T>): boolean {
  for (const field in table) {
    const rule = table[field];
    if (rule !== true && (rule === false ? part[field] : !rule(part[field]))) return false;
  }
  return true;
}

export function allowsPlainFrames(options: DecodeOptions): boolean {
  return isPlain(options, OPTIONS);
}

/** How a child may be read, and whether it is enough to gather its property's values, without the places of its items. */
export function plainnessOf(mapped: ElementPlan | Group | PropertyPlan): {
  shortcut: Shortcut;
  isGathered: boolean;
} {
  if (isGroup(mapped)) {
    const fits = isPlain(mapped, GROUP) && !mapped.text && !mapped.parent!.text;
    return { shortcut: fits ? Shortcut.wrapper : Shortcut.none, isGathered: false };
  }
  const property = 'property' in mapped ? mapped.property : mapped;
  const needsPlaces = property.many && (property.hasItemRules || property.elements.length > 1);
  const isGathered = isPlain(property, PROPERTY) && !needsPlaces;
  if (!('property' in mapped) || !isPlain(mapped, ELEMENT)) return { shortcut: Shortcut.none, isGathered };
  if (!mapped.embed) return { shortcut: Shortcut.scalar, isGathered };
  return { shortcut: mapped.embed.group.text ? Shortcut.instanceWithText : Shortcut.instance, isGathered };
}
