import { getMetadataStorage } from 'class-validator';
import { type AnyClass, lineage } from './class';

export type Metadata = ReturnType<
  ReturnType<typeof getMetadataStorage>['getTargetValidationMetadatas']
>[number];

const rulesOn = (target: AnyClass): Metadata[] =>
  getMetadataStorage().getTargetValidationMetadatas(target, '', false, false, undefined);

/** The properties that have class-validator's `@IsOptional()`. */
export function optionalKeys(target: AnyClass): Set<string> {
  return new Set(rulesOn(target).flatMap((rule) => (isOptionalRule(rule) ? rule.propertyName : [])));
}

/** The properties that have a rule with `each`, under any choice of groups. */
export function keysWithItemRules(target: AnyClass): Set<string> {
  return new Set(
    lineage(target)
      .flatMap(rulesOn)
      .flatMap((rule) => (rule.each ? rule.propertyName : [])),
  );
}

/** The properties that have `@ValidateNested`, under any choice of groups. */
export function nestedKeys(target: AnyClass): Set<string> {
  return new Set(
    rulesOn(target).flatMap((rule) => (rule.type === 'nestedValidation' ? rule.propertyName : [])),
  );
}

export function isOptionalRule({ name }: { name?: string }): boolean {
  return name === 'isOptional';
}

/** class-validator drops the inherited rules of a property that gets one of its own, so the class gets copies of those. */
export function keepingInheritedRules(target: AnyClass, key: string, addRules: () => void): void {
  const before = rulesOn(target).filter(({ propertyName }) => propertyName === key);
  addRules();
  const after = new Set(rulesOn(target));
  for (const rule of before)
    if (!after.has(rule)) getMetadataStorage().addValidationMetadata({ ...rule, target });
}
