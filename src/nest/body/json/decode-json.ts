import { plansOf, type Roots } from '../../../decode/roots';
import { messageOf } from '../../../errors/describe';
import { NOWHERE } from '../../../errors/xml-issue';
import { charsetOf } from '../../../input/detect-encoding';
import { resolveLimits } from '../../../input/limits';
import { rootPlanOf } from '../../../metadata/plan-of';
import { requestProblem } from '../../problem/exception';
import { Review } from '../data/review';
import type { ReceiveOptions } from '../options';
import { JsonBinder } from './json-binder';

/** The binder calls itself, so this holds whatever `limits.depth` allows. */
const MAX_DEPTH = 512;

export function parseJson(bytes: Uint8Array, contentType: string | undefined): unknown {
  let text: string;
  try {
    text = new TextDecoder(charsetOf(contentType), { fatal: true }).decode(bytes);
  } catch (error) {
    throw requestProblem(400, 'encoding', `the body cannot be read as text: ${messageOf(error)}`);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw requestProblem(400, 'syntax', `the body is not valid JSON: ${messageOf(error)}`);
  }
}

/** Parsed JSON as the validated instance that the same data in XML would give. */
export async function decodeJson(roots: Roots, data: unknown, options: ReceiveOptions): Promise<object> {
  checkDepth(data, Math.min(resolveLimits(options.limits).depth, MAX_DEPTH));
  const review = new Review(options);
  const site = { ...NOWHERE, path: '', property: '' };
  const instance = new JsonBinder(review, options).object(plansOf(roots, rootPlanOf), data, site);
  await review.conclude();
  if (!instance) throw requestProblem(400, 'type', 'the body is not an object of the expected kind');
  return instance;
}

function checkDepth(data: unknown, limit: number): void {
  const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;
  let level = [data].filter(isNested);
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > limit) throw requestProblem(413, 'limit', `the nesting is deeper than ${limit} levels`);
    level = level.flatMap((value) => Object.values(value).filter(isNested));
  }
}
