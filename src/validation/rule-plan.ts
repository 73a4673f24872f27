import { getMetadataStorage, type ValidatorConstraintInterface } from 'class-validator';
import { type AnyClass, lineage } from '../metadata/class';
import { readRecord, registryRevision } from '../metadata/registry';
import { isOptionalRule, type Metadata } from '../metadata/rule-keys';
import type { RuleOptions } from './options';

type Target = AnyClass;

/** One constraint of one decorator. */
export interface Rule {
  name: string;
  metadata: Metadata;
  isAsync: boolean;
  /** `@IsDefined`, which runs even where missing properties are skipped. */
  checksPresence: boolean;
  /** It is one of class-validator's own, which keep nothing of their arguments, so one object can serve them all. */
  sharesArguments: boolean;
  /** Asks class-validator's container. */
  findConstraint(): ValidatorConstraintInterface;
  /** Its answer is kept, because the default container searches every constraint there is. */
  constraint: ValidatorConstraintInterface | undefined;
}

/** The rules of one property, in the order in which class-validator runs them. */
export interface PropertyRules {
  key: string;
  /** Reading the name of a class is slow. */
  targetName: string;
  conditions: ((object: object, value: unknown) => boolean)[];
  rules: Rule[];
  /** Whether `@IsDefined` or `@ValidateIf` decides what an absent value means. */
  judgesAbsence: boolean;
  /** Whether it has a condition other than `@IsOptional`. */
  isConditional: boolean;
  /** Its `@ValidateNested`. */
  nested: Metadata | undefined;
  /** Whether it has `@ValidatePromise`. */
  awaits: boolean;
}

const COMMON_RULES = new Set(
  (
    'isDefined isNotEmpty isIn isEnum isString isBoolean isInt isNumber isDate isArray isPositive min max ' +
    'isLength minLength maxLength matches arrayNotEmpty arrayMinSize arrayMaxSize'
  ).split(' '),
);

export type RulesOf = (target: Target) => PropertyRules[];

const bySelection = new Map<string, RulesOf>();
let revision = registryRevision();

/** Gives the rules of each class under the options' choice of groups. The same choice gives the same function. */
export function rulePlans({ groups, always = false, strictGroups = false }: RuleOptions): RulesOf {
  if (revision !== registryRevision()) bySelection.clear();
  revision = registryRevision();
  const selection = groups || always || strictGroups ? JSON.stringify([groups, always, strictGroups]) : '';
  let rulesOf = bySelection.get(selection);
  if (!rulesOf)
    bySelection.set(selection, (rulesOf = cachedRules({ groups: groups?.slice(), always, strictGroups })));
  return rulesOf;
}

/** class-validator searches the metadata of all classes for every object, so what it finds is kept for each class. */
function cachedRules(options: RuleOptions): RulesOf {
  const plans = new WeakMap<Target, PropertyRules[]>();
  return (target) => {
    let plan = plans.get(target);
    if (!plan) plans.set(target, (plan = compile(metadataOf(target, options), target.name)));
    return plan;
  };
}

/** The storage itself decides which inherited rules a subclass keeps, so that the answer is that of `validate`. */
function metadataOf(
  target: Target,
  { always = false, strictGroups = false, groups }: RuleOptions,
): Metadata[] {
  // So that a later `defineXml` on any of them changes the revision.
  lineage(target).forEach(readRecord);
  return getMetadataStorage().getTargetValidationMetadatas(target, '', always, strictGroups, groups);
}

function compile(all: Metadata[], targetName: string): PropertyRules[] {
  return [...new Set(all.map(({ propertyName }) => propertyName))].map((key) => {
    const ofType = (type: string): Metadata[] =>
      all.filter((each) => each.propertyName === key && each.type === type);
    const conditions = ofType('conditionalValidation');
    const defined = ofType('isDefined');
    const isConditional = !conditions.every(isOptionalRule);
    return {
      key,
      targetName,
      conditions: conditions.map(({ constraints }) => constraints[0] as PropertyRules['conditions'][number]),
      rules: [...defined, ...ofType('customValidation')].flatMap(rulesOf),
      judgesAbsence: defined.length > 0 || isConditional,
      isConditional,
      nested: ofType('nestedValidation').at(-1),
      awaits: ofType('promiseValidation').length > 0,
    };
  });
}

function rulesOf(metadata: Metadata): Rule[] {
  return getMetadataStorage()
    .getTargetValidatorConstraints(metadata.constraintCls)
    .map((found) => ({
      name: found.name || metadata.type,
      metadata,
      isAsync: found.async,
      checksPresence: metadata.type === 'isDefined',
      sharesArguments: COMMON_RULES.has(found.name),
      findConstraint: () => found.instance,
      constraint: undefined,
    }));
}
