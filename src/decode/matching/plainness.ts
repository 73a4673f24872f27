// The list of what is plain, and so may be read without a binding. Each table names every field of its part of the plan, so
// a new field or option does not compile until it has been judged here.
import type { ReadOptions } from '../../input/read-options';
import {
  type ClassPlan,
  type ElementPlan,
  type Group,
  isGroup,
  type PropertyPlan,
  type ScalarPlan,
} from '../../metadata/plan';
import type { DecodeOptions } from '../options';
import { Shortcut } from './match';

/** A test for each field, except those that are `Always` plain. */
type Tests<T, Always extends keyof T> = { [Field in Exclude<keyof T, Always>]: (value: T[Field]) => boolean };

const unset = (value: unknown): boolean => !value;

type Reading = 'converter' | 'plainFrom' | 'plainTo' | 'trims' | 'acceptsEmpty';
const SCALAR: Tests<ScalarPlan, 'kind' | Reading | 'cdata'> = { raw: unset };

type Naming = 'key' | 'label' | 'index' | 'group';
const PROPERTY: Tests<PropertyPlan, Naming | 'many' | 'elements' | 'absence' | 'hasItemRules' | 'build'> = {
  kind: (kind) => ['attribute', 'text', 'field', 'embed', 'choice'].includes(kind),
  isComputed: unset,
};

const ELEMENT: Tests<ElementPlan, 'name' | 'index' | 'caseName' | 'nillable'> = {
  kind: (kind) => kind === 'scalarElement' || kind === 'classElement',
  property: (property) => passes(property, PROPERTY) && !property.group.text,
  scalar: (scalar) => !scalar || passes(scalar, SCALAR),
  embed: (embed) => !embed || passes(embed, CLASS),
  escaped: unset,
};

/** An element with an `xsi:` attribute gets a binding. */
type ByXsi = 'typeName' | 'subtypes' | 'nil';
const CLASS: Tests<ClassPlan, 'target' | 'root' | 'rootOwner' | 'properties' | 'propertiesByKey' | ByXsi> = {
  group: (group) => passes(group, GROUP) && !group.anyAttributes,
  construct: unset,
  refusal: unset,
  checks: (checks) => checks.length === 0,
  isAbstract: unset,
  discriminator: unset,
};

/** A plain frame hands over at any attribute or child whose match is not plain, or that has none, and at a repeat. */
type ByMatch =
  | 'attributes'
  | 'content'
  | 'attributesByName'
  | 'childrenByName'
  | 'anyAttributes'
  | 'anyElements'
  | 'takesRepeats';
const GROUP: Tests<Group, 'kind' | 'name' | 'parent' | ByMatch> = {
  text: (text) => !text || (text.kind === 'text' && passes(text.scalar, SCALAR)),
};

/** These act only on what a plain frame hands over. */
type OnFaults = 'strict' | 'repeated' | 'tolerate' | 'ignoreNamespaces';
const OPTIONS: Tests<
  DecodeOptions,
  keyof ReadOptions | 'validate' | 'namespaceAliases' | 'schema' | OnFaults
> = {
  preserve: unset,
  meta: unset,
};

function passes<T, Field extends keyof T>(
  part: T,
  tests: { [F in Field]: (value: T[F]) => boolean },
): boolean {
  for (const field in tests) if (!tests[field](part[field])) return false;
  return true;
}

export function allowsPlainFrames(options: DecodeOptions): boolean {
  return passes(options, OPTIONS);
}

/** How a child may be read, and whether it is enough to gather its property's values, without the places of its items. */
export function plainnessOf(mapped: ElementPlan | Group | PropertyPlan): {
  shortcut: Shortcut;
  isGathered: boolean;
} {
  if (isGroup(mapped)) {
    const fits = passes(mapped, GROUP) && !mapped.text && !mapped.parent!.text;
    return { shortcut: fits ? Shortcut.wrapper : Shortcut.none, isGathered: false };
  }
  const property = 'property' in mapped ? mapped.property : mapped;
  const needsPlaces = property.many && (property.hasItemRules || property.elements.length > 1);
  const isGathered = passes(property, PROPERTY) && !needsPlaces;
  if (!('property' in mapped) || !passes(mapped, ELEMENT)) return { shortcut: Shortcut.none, isGathered };
  if (!mapped.embed) return { shortcut: Shortcut.scalar, isGathered };
  return { shortcut: mapped.embed.group.text ? Shortcut.instanceWithText : Shortcut.instance, isGathered };
}
