// The only rules of most generated classes are the sizes of their lists. Asking class-validator about those takes a
// dozen objects for each, so lists that are within their sizes are passed without it.
import type { Instance } from '../metadata/plan';
import type { PropertyRules, Rule } from './rule-plan';
import { noArguments } from './run-rules';

/** How many items the rules of a property allow, and the same for the class's next property that has rules. */
export interface ListSize {
  key: string;
  least: number;
  most: number;
  next: ListSize | null;
}

/** A rule of the user's may have the name of one of class-validator's, but hardly its message too. */
const MESSAGES = new Map([
  ['arrayMinSize', '$property must contain at least $constraint1 elements'],
  ['arrayMaxSize', '$property must contain no more than $constraint1 elements'],
]);

/** The sizes that a class's rules ask for: `null` if it has no rules, and `undefined` if it has any other. */
export function listSizesOf(all: readonly PropertyRules[]): ListSize | null | undefined {
  let sizes: ListSize | null = null;
  for (const { key, conditions, rules, nested, awaits } of all) {
    if (conditions.length > 0 || nested || awaits || !rules.every(isListSize)) return undefined;
    const bounds = (name: string): number[] =>
      rules.flatMap((rule) => (rule.name === name ? (rule.metadata.constraints[0] as number) : []));
    sizes = {
      key,
      least: Math.max(0, ...bounds('arrayMinSize')),
      most: Math.min(2 ** 30 - 1, ...bounds('arrayMaxSize')),
      next: sizes,
    };
  }
  return sizes;
}

export function hasSizes(instance: Instance, sizes: ListSize | null): boolean {
  for (let size = sizes; size !== null; size = size.next) {
    const list = instance[size.key];
    if (!(Array.isArray(list) && list.length >= size.least && list.length <= size.most)) return false;
  }
  return true;
}

function isListSize(rule: Rule): boolean {
  const { name, each, validateIf, constraints } = rule.metadata;
  if (name !== rule.name || !MESSAGES.has(name) || each || validateIf) return false;
  if (typeof constraints?.[0] !== 'number') return false;
  rule.constraint ??= rule.findConstraint();
  return rule.constraint.defaultMessage?.({ ...noArguments(), constraints }) === MESSAGES.get(name);
}
