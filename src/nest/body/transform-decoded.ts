import { missingMessage } from '../../decode/frames/absent';
import { Review } from '../../decode/review/review';
import { reviseEmbeds } from '../../decode/review/revise-embeds';
import { type ValuePath, pathIn, unchecked } from '../../decode/review/value-path';
import { plansOf, type Roots } from '../../decode/roots';
import { type Deferring, DEFERS_ABSENT } from '../../decode/warnings';
import { NOWHERE } from '../../errors/xml-issue';
import type { IntakesOf } from '../../json/intake';
import { classOf } from '../../metadata/class';
import { needsValue } from '../../metadata/kinds';
import type { Instance, PropertyPlan } from '../../metadata/plan';
import { planOf, reachablePlans } from '../../metadata/plan-of';
import { metaOf } from '../../preserve/meta';
import { localOf } from '../../xml/names';
import { intakesFor } from '../host/transformer/bodies';
import type { ReceiveOptions } from './options';

/** How XML is read when class-transformer has a say: the decoder leaves the rules to a second pass. */
export interface Transforming {
  decodeOptions: Deferring;
  /** Transforms and validates what the decoder gave. */
  finish(decoded: object): Promise<object>;
}

/** It is `undefined` if the option is off, or no class of the document has a decorator that matters. */
export function transformingFor(roots: Roots, options: ReceiveOptions): Transforming | undefined {
  if (!options.classTransformer) return undefined;
  const intakesOf = intakesFor(options.classTransformer);
  const plans = plansOf(roots, planOf).flatMap(reachablePlans);
  if (plans.every((plan) => intakesOf(plan).size === 0)) return undefined;

  // A required value may be one that a client cannot send, or that a transform supplies.
  const findsMissing =
    !options.tolerate?.includes('missing') &&
    plans.some((plan) =>
      [...intakesOf(plan)].some(
        ([key, { isExcluded, isExposed }]) =>
          (isExcluded || isExposed) && needsValue(plan.propertiesByKey.get(key)!),
      ),
    );
  return {
    decodeOptions: { validate: false, meta: true, [DEFERS_ABSENT]: findsMissing },
    async finish(decoded) {
      const review = new Review(options);
      const { root, typeName } = planOf(classOf(decoded)!);
      const names = [
        ...(metaOf(decoded)?.ancestors ?? []).map(({ name }) => localOf(name)),
        (root?.name ?? typeName).local,
      ];
      const { line, column } = metaOf(decoded) ?? NOWHERE;
      const where = { line, column, path: `/${names.join('/')}`, property: '' };
      const result = revise(decoded as Instance, where, { review, intakesOf, findsMissing });
      await review.conclude();
      return result!;
    },
  };
}

interface Pass {
  review: Review;
  intakesOf: IntakesOf;
  findsMissing: boolean;
}

/** Instances are changed in place, to keep what `preserve` knows of them. Only `construct` can change one of its own. */
function revise(instance: Instance, at: ValuePath, pass: Pass): Instance | undefined {
  const { review, intakesOf, findsMissing } = pass;
  const plan = planOf(classOf(instance)!);
  const where = review.enter(plan, at);
  const intakes = intakesOf(plan);
  const properties = plan.properties.filter(({ isComputed }) => !isComputed);
  const read: Instance = Object.fromEntries(properties.map(({ key }) => [key, instance[key]]));
  const values = { ...read };
  const faulty = new Set<PropertyPlan>();

  for (const property of properties) {
    const { key } = property;
    const intake = intakes.get(key);
    if (intake?.isExcluded) {
      values[key] = plan.construct ? undefined : review.create(plan, {}, where, false)?.[key];
      continue;
    }
    const before = review.failures;
    const own = pathIn(where, key, property);
    values[key] = reviseEmbeds(
      property,
      read[key],
      intake?.transform ? unchecked(where) : where,
      (embedded, inner) => revise(embedded, inner, pass),
    );
    if (intake?.transform && review.failures === before) {
      values[key] = intake.transform(values[key], read, (why) => review.report(own, 'type', why));
      review.checkEmbeds(property, values[key], where);
    }
    if (review.failures === before && findsMissing && values[key] === undefined && needsValue(property))
      review.report(own, 'missing', missingMessage(property, undefined));
    if (review.failures > before) faulty.add(property);
  }

  const changed = properties.filter(({ key }) => !Object.is(values[key], read[key]));
  const isSet = !plan.construct && changed.every(({ key }) => assign(instance, key, values[key]));
  const result =
    changed.length === 0 || isSet ? instance : review.create(plan, values, where, faulty.size > 0);
  if (result) review.checkRules(result, plan, where, faulty);
  return result;
}

/** If a setter refuses the value, it does so again in `create`, which reports it. */
function assign(instance: Instance, key: string, value: unknown): boolean {
  try {
    return Reflect.set(instance, key, value);
  } catch {
    return false;
  }
}
