import type { ClassTransformOptions } from 'class-transformer';
import type { AnyClass } from '../../metadata/class';
import type { ClassPlan } from '../../metadata/plan';
import { reachablePlans } from '../../metadata/plan-of';
import type { RuleOptions } from '../../validation/options';
import { isConditional } from '../../validation/rule-keywords';
import { type Rule, rulePlans } from '../../validation/rule-plan';
import { hasExcludedPrefix, isHidden, jsonName } from '../host/transformer/answers';
import { findTransformer } from '../host/transformer/load';

/** What the classes look like in one body or answer, under the options of its route. */
export interface View {
  /** A property's key in JSON, or `undefined` if it is hidden in both formats. */
  keyOf(target: AnyClass, key: string): string | undefined;
  /** The rules that hold for each value that the property has. */
  rulesOf(target: AnyClass, key: string): Rule[];
}

/** The direction in which class-transformer runs, and its options. */
export interface Transformation {
  isAnswer: boolean;
  options: ClassTransformOptions;
}

export function viewOf(validate: boolean | RuleOptions = true, transformation?: Transformation): View {
  const plans = validate ? rulePlans(validate === true ? {} : validate) : () => [];
  return {
    keyOf: (target, key) => (transformation ? exposedKey(target, key, transformation) : key),
    rulesOf(target, key) {
      const found = plans(target).find((one) => one.key === key);
      return !found || isConditional(found) ? [] : found.rules;
    },
  };
}

/** What a view makes of a class and all that it can hold. Views that agree on it share a named schema. */
export function signatureOf(plan: ClassPlan, view: View): string {
  const lines: unknown[] = [];
  for (const { target, properties } of reachablePlans(plan)) {
    for (const { key } of properties) {
      const rules = view.rulesOf(target, key).map(({ name, metadata }) => [name, metadata.groups]);
      const shown = view.keyOf(target, key);
      if (shown !== key || rules.length > 0) lines.push([target.name, key, shown, rules]);
    }
  }
  return JSON.stringify(lines);
}

function exposedKey(
  target: AnyClass,
  key: string,
  { isAnswer, options }: Transformation,
): string | undefined {
  if (findTransformer() ? isHidden(target, key, options, isAnswer) : hasExcludedPrefix(key, options))
    return undefined;
  return options.ignoreDecorators ? key : jsonName(target, key);
}
