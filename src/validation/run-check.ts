import { messageOf } from '../errors/describe';
import type { Check, Fail } from '../metadata/options';
import type { ClassPlan, Instance } from '../metadata/plan';
import { type Failure, isThenable } from './run-rules';

/** A failure, with the key of the property that it is about, or `''`. */
export type Finding = [key: string, failure: Failure];

/** What a class's `check` finds. What it throws is a finding too, unless a value that it may need was let through. */
export function runCheck(
  check: Check,
  instance: Instance,
  { target }: ClassPlan,
  mayThrow: boolean,
): Finding[] | Promise<Finding[]> {
  const findings: Finding[] = [];
  const fail: Fail = (message, { rule = 'check', property = '' } = {}) => {
    const [key] = property.split(/[.[]/);
    findings.push([key, { rule, message: String(message), item: -1, below: property.slice(key.length) }]);
  };
  const thrown = (error: unknown): Finding[] => {
    if (!mayThrow) fail(`the check of ${target.name} threw: ${messageOf(error)}`);
    return findings;
  };
  try {
    const result = check(instance, fail);
    return isThenable(result) ? Promise.resolve(result).then(() => findings, thrown) : findings;
  } catch (error) {
    return thrown(error);
  }
}
