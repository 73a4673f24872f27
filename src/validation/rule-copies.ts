import { getMetadataStorage } from 'class-validator';
import type { AnyClass } from '../metadata/class';
import type { Rule } from './rule-plan';

/** For each of a class's own rules, its property, and the classes that have the same rule or a copy of it. */
export function ruleCopies(target: AnyClass): { key: string; classes: AnyClass[] }[] {
  // No public method lists the classes that have rules.
  const { validationMetadatas } = getMetadataStorage() as unknown as {
    validationMetadatas: Map<AnyClass, Rule['metadata'][]>;
  };
  return (validationMetadatas.get(target) ?? []).map(({ propertyName, constraintCls, constraints }) => {
    const isCopy = (rule: Rule['metadata']): boolean =>
      rule.propertyName === propertyName &&
      rule.constraintCls === constraintCls &&
      rule.constraints === constraints;
    const classes = [...validationMetadatas].filter(([, rules]) => rules.some(isCopy)).map(([one]) => one);
    return { key: propertyName, classes };
  });
}
