import type { DecodeOptions } from '../decode/options';
import { Review } from '../decode/review/review';
import { plansOf, type Roots } from '../decode/roots';
import { XmlLimitError } from '../errors/xml-error';
import { formatIssue, NOWHERE, type XmlIssue } from '../errors/xml-issue';
import type { InstanceOf } from '../metadata/class';
import { planOf } from '../metadata/plan-of';
import { JsonBinder } from './json-binder';
import { exceededDepth } from './read-json';

/** The options of `fromJson`, which mean what they do for `decode`. */
export type FromJsonOptions = Pick<
  DecodeOptions,
  'strict' | 'validate' | 'tolerate' | 'onWarning' | 'limits'
>;

/**
 * A validated instance from what `toJson` gave. Data that does not fit throws an `XmlValidationError` that names each property.
 *
 * @example
 * const invoice = fromJson(Invoice, JSON.parse(text));
 */
export function fromJson<R extends Roots>(
  classes: R,
  data: unknown,
  options: FromJsonOptions = {},
): InstanceOf<R> {
  const plans = plansOf(classes, planOf);
  const where = { ...NOWHERE, path: '', property: '' };
  const limit = exceededDepth(data, options);
  if (limit !== undefined) {
    const path = `/${(plans[0].root?.name ?? plans[0].typeName).local}`;
    const message = `the data is nested deeper than the ${limit} levels that limits.depth allows`;
    const issue: XmlIssue = { ...where, code: 'limit', message, path };
    throw new XmlLimitError(formatIssue(issue), [issue]);
  }
  const review = new Review(options, "Pass validate: false, and call class-validator's validate().");
  const instance = new JsonBinder(review, undefined, options, true).object(plans, data, where);
  review.throwIfAny();
  // Under `tolerate` there may be no issue, and yet nothing to give.
  return (instance ?? fromJson(classes, data, { ...options, tolerate: [] })) as InstanceOf<R>;
}
