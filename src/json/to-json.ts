import { candidatesOf } from '../decode/frames/subtype';
import { build } from '../encode/builder/build';
import { describeValue, messageOf } from '../errors/describe';
import { validationError } from '../errors/issue-list';
import { isIterable } from '../input/iterables';
import { classOf, lineage } from '../metadata/class';
import { caseNameOf, containerOf } from '../metadata/kinds';
import type { ClassPlan, Instance, PropertyPlan, ScalarPlan } from '../metadata/plan';
import { actualPlan, planOf, planOfRoot } from '../metadata/plan-of';
import { fitsContainer, type Item, itemsOf } from '../metadata/traverse';
import { issueAt, type Way, wayInto, wayToRoot } from '../metadata/way';
import { expandedName } from '../xml/names';
import { TYPE_KEY, typeLabelOf } from './pick-class';
import { readJsonScalar } from './read-scalar';
import { jsonText } from './write-json';

/** Data that `JSON.stringify` and `JSON.parse` leave as it is. */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** As deep as `encode` writes. */
const MAX_DEPTH = 500;

/**
 * The mapped properties of an instance as data that survives `JSON.stringify`, and that `fromJson` reads. Bytes are base64,
 * a bigint is its digits, and `$type` names a subtype that nothing else tells.
 *
 * @example
 * queue.send(JSON.stringify(toJson(invoice)));
 */
export function toJson(instance: object): Record<string, Json> {
  const target = typeof instance === 'object' && instance !== null ? classOf(instance) : undefined;
  const plan = target && planOf(target);
  if (!plan || !(plan.root || plan.properties.length > 0))
    throw new TypeError(`toJson takes an instance of a mapped class, not ${describeValue(instance)}.`);
  // Whoever reads it back may name any base class.
  const bases = lineage(plan.target)
    .map(planOf)
    .filter(({ subtypes }) => subtypes.length > 0);
  return objectOf(
    instance as Instance,
    plan,
    bases.length > 0 ? bases.slice(-1) : [plan],
    wayToRoot(plan),
    0,
  );
}

function objectOf(
  instance: Instance,
  plan: ClassPlan,
  declared: ClassPlan[],
  way: Way,
  depth: number,
): Record<string, Json> {
  if (depth > MAX_DEPTH) fail(way, `it is nested deeper than ${MAX_DEPTH} levels, or holds itself`);
  const candidates = declared.flatMap(candidatesOf);
  // A subclass that is no subtype, such as a proxy of an ORM, stands for its base.
  const listed =
    lineage(plan.target)
      .map(planOf)
      .find((one) => candidates.includes(one)) ?? plan;
  const key = listed.discriminator?.property?.key;
  const isTold =
    (declared.length === 1 && listed === declared[0]) || (key !== undefined && instance[key] !== undefined);
  const entries: [string, Json][] = isTold ? [] : [[TYPE_KEY, typeLabelOf(listed, candidates)]];
  for (const property of plan.properties) {
    const value = property.isComputed ? undefined : instance[property.key];
    if (value !== undefined)
      entries.push([property.key, value === null ? null : propertyOf(property, value, way, depth)]);
  }
  return Object.fromEntries(entries);
}

function propertyOf(property: PropertyPlan, given: unknown, owner: Way, depth: number): Json {
  const value = property.many && fitsContainer(property, given) && isIterable(given) ? [...given] : given;
  const items = itemsOf(property, value);
  if (property.many ? !Array.isArray(value) : !fitsContainer(property, value))
    fail(
      wayInto(owner, property, items[0]),
      `expected ${property.many ? 'an array' : 'a Map or a record'}, but got ${describeValue(value)}`,
    );
  const one = (item: Item): Json => {
    const json = itemOf(property, item, wayInto(owner, property, item), depth);
    return property.kind === 'choice' ? { kind: caseNameOf(item.form!)!, value: json } : json;
  };
  switch (containerOf(property)) {
    case 'single':
      return one(items[0]);
    case 'list':
      return items.map(one);
    case 'dictionary':
      return Object.fromEntries(
        items.filter(({ held }) => held !== undefined).map((item) => [item.key, one(item)]),
      );
  }
}

function itemOf(property: PropertyPlan, { form, held, value }: Item, way: Way, depth: number): Json {
  if (!form || value === undefined) fail(way, `${property.label} cannot hold ${describeValue(held)}`);
  if (value === null) return null;
  if (form.kind === 'classElement') {
    const plan = actualPlan(value, form.embed);
    if (!plan)
      fail(way, `expected an instance of ${form.embed.target.name}, but got ${describeValue(value)}`);
    const declared = property.kind === 'choice' ? [form.embed] : property.elements.map(({ embed }) => embed!);
    return objectOf(value as Instance, plan, declared, way, depth + 1);
  }
  try {
    switch (form.kind) {
      case 'scalar':
        return scalarOf(form, value);
      case 'scalarElement':
        return scalarOf(form.scalar, value);
      case 'anyElement':
        return usualJson(planOfRoot(value) ? build(value) : value);
      case 'mixedText':
      case 'attributeRecord':
        return usualJson(value);
    }
  } catch (error) {
    fail(way, messageOf(error));
  }
}

function usualJson(value: unknown): Json {
  return JSON.parse(jsonText(value)) as Json;
}

/** A value whose usual JSON would not read back, such as `Infinity` or an object with private fields, is its text in XML. */
function scalarOf(scalar: ScalarPlan, value: unknown): Json {
  const textOf = (one: unknown): string => scalar.converter.format(one, { qualify: expandedName });
  const text = textOf(value);
  const readsBack = (json: () => Json): boolean => {
    try {
      return textOf(readJsonScalar(scalar, json())) === text;
    } catch {
      return false;
    }
  };
  return !readsBack(() => usualJson(value)) && readsBack(() => text) ? text : usualJson(value);
}

function fail(way: Way, message: string): never {
  throw validationError([issueAt(way, 'type', message)]);
}
