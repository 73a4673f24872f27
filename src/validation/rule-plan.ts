import { getMetadataStorage, type ValidatorConstraintInterface } from 'class-validator';
import type { RuleOptions } from './options';

type Target = abstract new (...args: never[]) => object;
type Metadata = ReturnType<ReturnType<typeof getMetadataStorage>['getTargetValidationMetadatas']>[number];

/** One constraint of one decorator. */
export interface Rule {
  name: string;
  metadata: Metadata;
  isAsync: boolean;
  /** `@IsDefined`, which runs even where missing properties are skipped. */
  checksPresence: boolean;
  /** Asks class-validator's container once, because its default one searches every constraint there is. */
  constraint(): ValidatorConstraintInterface;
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
  /** Whether it has `@ValidateNested`. */
  nests: boolean;
}

/** class-validator searches the metadata of all classes for every object, so what it finds is kept for each class. */
const plansBySelection = new Map<string, WeakMap<Target, PropertyRules[]>>();

/** Gives the rules of each class under the options' choice of groups. */
export function rulePlans(options: RuleOptions): (target: Target) => PropertyRules[] {
  const { groups, always = false, strictGroups = false } = options;
  const selection = groups || always || strictGroups ? JSON.stringify([groups, always, strictGroups]) : '';
  const plans = plansBySelection.get(selection) ?? new WeakMap<Target, PropertyRules[]>();
  plansBySelection.set(selection, plans);
  return (target) => {
    let plan = plans.get(target);
    if (!plan) plans.set(target, (plan = compile(metadataOf(target, options), target.name)));
    return plan;
  };
}

/** The properties that have `@IsOptional()`. */
export function optionalKeys(target: Target): Set<string> {
  return new Set(
    metadataOf(target, {})
      .filter(isOptional)
      .map(({ propertyName }) => propertyName),
  );
}

/** The storage itself decides which inherited rules a subclass keeps, so that the answer is that of `validate`. */
function metadataOf(
  target: Target,
  { always = false, strictGroups = false, groups }: RuleOptions,
): Metadata[] {
  return getMetadataStorage().getTargetValidationMetadatas(target, '', always, strictGroups, groups);
}

function isOptional({ name }: Metadata): boolean {
  return name === 'isOptional';
}

function compile(all: Metadata[], targetName: string): PropertyRules[] {
  return [...new Set(all.map(({ propertyName }) => propertyName))].map((key) => {
    const ofType = (type: string): Metadata[] =>
      all.filter((each) => each.propertyName === key && each.type === type);
    const conditions = ofType('conditionalValidation');
    const defined = ofType('isDefined');
    return {
      key,
      targetName,
      conditions: conditions.map(({ constraints }) => constraints[0] as PropertyRules['conditions'][number]),
      rules: [...defined, ...ofType('customValidation')].flatMap(rulesOf),
      judgesAbsence: defined.length > 0 || !conditions.every(isOptional),
      nests: ofType('nestedValidation').length > 0,
    };
  });
}

function rulesOf(metadata: Metadata): Rule[] {
  return getMetadataStorage()
    .getTargetValidatorConstraints(metadata.constraintCls)
    .map((found) => {
      let instance: ValidatorConstraintInterface | undefined;
      return {
        name: found.name || metadata.type,
        metadata,
        isAsync: found.async,
        checksPresence: metadata.type === 'isDefined',
        constraint: () => (instance ??= found.instance),
      };
    });
}
