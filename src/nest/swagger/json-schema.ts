import { caseNameOf, type Container, containerOf, formsOf, isCollection } from '../../metadata/kinds';
import type { ClassPlan, Form, PropertyPlan, ScalarPlan } from '../../metadata/plan';
import { detailsOf } from './property-details';
import { jsonScalarSchema, type Schema } from './scalar-schema';
import type { View } from './view';

/** The schema of a class's mapped properties in JSON. `refer` gives the schema of another class. */
export function jsonSchema(plan: ClassPlan, view: View, refer: (plan: ClassPlan) => Schema): Schema {
  const members = plan.properties.flatMap((property) => {
    const key = view.keyOf(plan.target, property.key);
    return key === undefined ? [] : [{ key, ...memberOf(property) }];
  });
  const required = members.filter(({ isRequired }) => isRequired).map(({ key }) => key);
  return {
    type: 'object',
    properties: Object.fromEntries(members.map(({ key, schema }) => [key, schema])),
    ...(required.length > 0 && { required }),
  };

  function memberOf(property: PropertyPlan): { schema: Schema; isRequired: boolean } {
    const details = detailsOf(plan, property, view);
    const isChoice = property.kind === 'choice';
    const declared: unknown =
      isCollection(property) || isChoice
        ? undefined
        : Reflect.getMetadata('design:type', plan.target.prototype, property.key);
    const schemas = formsOf(property).map((form) => {
      const schema = formSchema(form, (scalar) => jsonScalarSchema(scalar, details.options, declared));
      return isChoice ? caseSchema(caseNameOf(form)!, schema) : schema;
    });
    const value = isChoice ? { oneOf: schemas } : schemas.length > 1 ? { anyOf: schemas } : schemas[0];
    const schema = details.whole(containerSchema(containerOf(property), details.value(value)));
    return { schema, isRequired: details.isRequired(schema) };
  }

  function formSchema(form: Form, ofScalar: (scalar: ScalarPlan) => Schema): Schema {
    switch (form.kind) {
      case 'scalar':
        return ofScalar(form);
      case 'mixedText':
        return { type: 'string' };
      case 'anyElement':
        return {};
      case 'attributeRecord':
        return containerSchema('dictionary', { type: 'string' });
      case 'scalarElement':
      case 'classElement': {
        const content = form.embed ? refer(form.embed) : ofScalar(form.scalar);
        // Whatever stands beside a $ref is ignored.
        const own = content.$ref ? { type: 'object', allOf: [content] } : content;
        return { ...own, ...(form.nillable && { nullable: true }) };
      }
    }
  }
}

function containerSchema(container: Container, item: Schema): Schema {
  switch (container) {
    case 'single':
      return item;
    case 'list':
      return { type: 'array', items: item };
    case 'dictionary':
      return { type: 'object', additionalProperties: item };
  }
}

function caseSchema(kind: string, value: Schema): Schema {
  return {
    type: 'object',
    properties: { kind: { type: 'string', enum: [kind] }, value },
    required: ['kind', 'value'],
  };
}
