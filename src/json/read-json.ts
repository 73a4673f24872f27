import type { DecodeOptions } from '../decode/options';
import { Review } from '../decode/review/review';
import { plansOf, type Roots } from '../decode/roots';
import { NOWHERE } from '../errors/xml-issue';
import { resolveLimits } from '../input/limits';
import { rootPlanOf } from '../metadata/plan-of';
import type { IntakesOf } from './intake';
import { JsonBinder } from './json-binder';

/** The binder calls itself, so this holds whatever `limits.depth` allows. */
const MAX_DEPTH = 512;

/** Parsed JSON as the validated instance that the same data in XML would give. Check {@link exceededDepth} first. */
export async function readJson(
  roots: Roots,
  data: unknown,
  options: DecodeOptions,
  intakesOf?: IntakesOf,
): Promise<object | undefined> {
  const review = new Review(options);
  const where = { ...NOWHERE, path: '', property: '' };
  const instance = new JsonBinder(review, intakesOf, options).object(plansOf(roots, rootPlanOf), data, where);
  await review.conclude();
  return instance;
}

/** The limit on nesting, if some data passes it. */
export function exceededDepth(data: unknown, { limits }: DecodeOptions): number | undefined {
  const limit = Math.min(resolveLimits(limits).depth, MAX_DEPTH);
  const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;
  let level = [data].filter(isNested);
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > limit) return limit;
    // Data that was not parsed may hold one object many times, or hold itself.
    level = [...new Set(level.flatMap((value) => Object.values(value).filter(isNested)))];
  }
  return undefined;
}
