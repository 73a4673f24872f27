import { flat } from '../code/code';
import { camelCase, Names } from '../code/identifiers';
import { MEMBER_NAMES } from '../code/reserved';
import {
  type Child,
  childElementsOf,
  type ClassModel,
  isClass,
  lineageOf,
  type Mapping,
  type Property,
  type Scalar,
} from '../model/model';
import { keyOf } from '../source/node';

/** A property that has no key yet. */
export type Draft = Mapping & { hint: string; doc: string[] };

const SUFFIXES: Partial<Record<Mapping['kind'], string>> = { attribute: 'Attribute', element: 'Element' };

/** What a property maps, as a key that is the same in a base class and in a subclass. */
export function subjectOf(mapping: Mapping): string {
  if (mapping.kind === 'attribute') return `@${keyOf(mapping.name)}`;
  const children = childElementsOf(mapping);
  return children.length > 0 ? children.map(({ name }) => keyOf(name)).join() : mapping.kind;
}

/** The properties that a class has or inherits, by subject. */
export function propertiesOf(model: ClassModel | undefined): Map<string, Property> {
  const all = lineageOf(model)
    .reverse()
    .flatMap(({ properties }) => properties);
  return new Map(all.map((property) => [subjectOf(property), property]));
}

/**
 * Gives a class properties. What it inherits already is declared again only if that narrows it. Its `heirs` have
 * their properties already, and keep their keys.
 */
export function addProperties(model: ClassModel, drafts: readonly Draft[], heirs: ClassModel[] = []): void {
  const known = propertiesOf(model);

  const subjects = drafts.map(subjectOf);
  for (const heir of heirs)
    heir.properties = heir.properties.filter((each) => !subjects.includes(subjectOf(each)));
  const taken = [...known.values(), ...heirs.flatMap(({ properties }) => properties)].map(({ key }) => key);
  const names = new Names([...MEMBER_NAMES, ...taken]);
  const fresh = drafts.filter((draft) => !known.has(subjectOf(draft)));
  // Names from the schema go before those that are made up, and elements before attributes.
  const rank = ({ kind }: Draft): number => (kind === 'element' ? 0 : kind === 'attribute' ? 1 : 2);
  const keys = new Map(
    fresh
      .toSorted((a, b) => rank(a) - rank(b))
      .map((draft) => {
        const key = camelCase(draft.hint);
        const other = draft.kind === 'text' ? 'text' : key + (SUFFIXES[draft.kind] ?? '');
        return [draft, names.claim(key, other)];
      }),
  );

  for (const draft of drafts) {
    const inherited = known.get(subjectOf(draft));
    if (!inherited) model.properties.push({ ...draft, key: keys.get(draft)! });
    else if (narrows(draft, inherited))
      model.properties.push({ ...draft, key: inherited.key, isRedeclared: true });
    if (inherited?.kind === 'attribute' && draft.kind === 'attribute') {
      const isReplaced = draft.initial !== undefined && narrows(draft, inherited);
      if (!isReplaced && describe(draft) !== describe(inherited)) dropInitial(inherited);
    }
  }
}

/** An initialiser runs for every subclass too, so it has to go if one of them must not have its value. */
export function dropInitial(property: Property): void {
  if (property.kind === 'attribute') property.initial = undefined;
}

function narrows(own: Mapping, inherited: Mapping): boolean {
  if (!('value' in own) || !('value' in inherited) || describe(own) === describe(inherited)) return false;
  const isNillable = (mapping: Mapping): boolean => mapping.kind === 'element' && mapping.isNillable;
  return (
    own.max > 1 === inherited.max > 1 &&
    own.min >= inherited.min &&
    (isNillable(inherited) || !isNillable(own)) &&
    isAssignable(own.value, inherited.value)
  );
}

function isAssignable(own: Scalar | ClassModel, inherited: Scalar | ClassModel): boolean {
  if (isClass(own) || isClass(inherited))
    return isClass(own) && lineageOf(own).includes(inherited as ClassModel);
  if (inherited.literals) return own.literals?.every((each) => inherited.literals!.includes(each)) ?? false;
  return (
    own.type.every((each) => inherited.type.includes(each)) ||
    own.primitive.every((each) => inherited.type.includes(each))
  );
}

/** All that the code of a child says. */
export function describeChild({ name, value, isNillable }: Child): string {
  return JSON.stringify([name, isNillable, isClass(value) ? value.name : flat(value.converter)]);
}

function describe(mapping: Extract<Mapping, { value: unknown }>): string {
  const { min, max } = mapping;
  if (mapping.kind === 'element') return [min, max, describeChild(mapping)].join();
  const initial = mapping.kind === 'attribute' ? mapping.initial : undefined;
  return [min, flat(mapping.value.converter), initial && flat(initial)].join();
}
