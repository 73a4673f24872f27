import { lineage } from '../../metadata/class';
import { isCollection } from '../../metadata/kinds';
import type { FieldOptions } from '../../metadata/options';
import type { ClassPlan, PropertyPlan } from '../../metadata/plan';
import { readRecord } from '../../metadata/registry';
import { propertyNotes } from '../host/swagger-metadata';
import { withRules } from './rule-keywords';
import type { Schema } from './scalar-schema';
import type { View } from './view';

/** Adds a property's rules and notes to its schema, in either format. */
export interface Details {
  /** A plan keeps only the converter of an `enum`, and not its values. */
  options: FieldOptions | undefined;
  /** For its one value, or each of those in its list or map. */
  value(schema: Schema): Schema;
  /** For the property as a whole. */
  whole(schema: Schema): Schema;
  /** Whether it must be there, given its whole schema. */
  isRequired(schema: Schema): boolean;
}

export function detailsOf(plan: ClassPlan, property: PropertyPlan, view: View): Details {
  const { target, discriminator, typeName } = plan;
  const { key, many, absence, isComputed } = property;
  const isChoice = property.kind === 'choice';
  const rules = view.rulesOf(target, key);
  const notes = propertyNotes(target, key);
  // class-validator's `each` looks into a Map, but not into a record.
  const valueRules =
    isChoice || (property.kind === 'map' && property.map.isRecord)
      ? []
      : rules.filter((rule) => !isCollection(property) || rule.metadata.each);
  const listRules = many ? rules.filter((rule) => !rule.metadata.each) : [];
  return {
    options: lineage(target)
      .flatMap((one) => readRecord(one).properties)
      .find((one) => one.key === key)?.options,
    value(schema) {
      const described = { ...withRules(schema, valueRules), ...(!isChoice && notes.value) };
      return discriminator?.property === property && schema.type === 'string'
        ? { ...described, enum: [typeName.local] }
        : described;
    },
    whole: (schema) => ({
      ...withRules(schema, listRules),
      ...(isComputed && { readOnly: true }),
      ...notes.property,
    }),
    isRequired: ({ minItems = 0 }) => !absence.isAllowed && (!many || (minItems as number) > 0),
  };
}
