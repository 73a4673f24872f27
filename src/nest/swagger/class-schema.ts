import { lineage } from '../../metadata/class';
import type { FieldOptions } from '../../metadata/options';
import {
  type ClassPlan,
  type ElementPlan,
  type Group,
  isGroup,
  type PropertyPlan,
  type XmlName,
} from '../../metadata/plan';
import { readRecord } from '../../metadata/registry';
import { type Schema, scalarSchema } from './scalar-schema';

interface Member {
  key: string;
  schema: Schema;
  isRequired: boolean;
}

/** The schema of a class's element. `refer` gives the reference to that of another class. */
export function classSchema(plan: ClassPlan, refer: (plan: ClassPlan) => Schema): Schema {
  const { schema } = groupMember(plan.group);
  return plan.root ? { ...schema, xml: xmlObject(plan.root.name) } : schema;

  function groupMember(group: Group): Member {
    const members = [...group.attributes, ...group.content].flatMap((part) =>
      isGroup(part) ? wrapperMember(part) : propertyMembers(part),
    );
    const properties = new Map<string, Schema>();
    const required: string[] = [];
    for (const member of members) {
      let { key } = member;
      while (properties.has(key)) key += '_';
      properties.set(key, member.schema);
      if (member.isRequired) required.push(key);
    }
    const schema = {
      type: 'object',
      properties: Object.fromEntries(properties),
      ...(required.length > 0 && { required }),
    };
    return { key: group.name?.local ?? '', schema, isRequired: required.length > 0 };
  }

  function wrapperMember(group: Group): Member {
    const xml = xmlObject(group.name!);
    const [only, other] = [...group.attributes, ...group.content];
    if (!other && !isGroup(only) && only.many && only.elements.length === 1) {
      const [list] = propertyMembers(only);
      return { ...list, schema: { ...list.schema, xml: { ...xml, wrapped: true } } };
    }
    const member = groupMember(group);
    return { ...member, schema: { ...member.schema, xml } };
  }

  function propertyMembers(property: PropertyPlan): Member[] {
    const { key, role, elements, many, optional } = property;
    const options = optionsOf(plan, key);
    if (role === 'attribute' || role === 'text') {
      // OpenAPI 3.0 has no word for an element's own text. This extension is the usual one.
      const xml = role === 'text' ? { 'x-text': true } : { ...xmlObject(property.name!), attribute: true };
      return [{ key, schema: { ...scalarSchema(property.scalar!, options), xml }, isRequired: !optional }];
    }
    const isAlone = elements.length === 1;
    return elements.map((element) => {
      const item = elementSchema(element, options);
      return {
        key: isAlone ? key : element.name.local,
        schema: many ? { type: 'array', items: item } : item,
        isRequired: isAlone && !many && !optional,
      };
    });
  }

  function elementSchema(
    { name, scalar, embed, nillable }: ElementPlan,
    options: FieldOptions | undefined,
  ): Schema {
    // Whatever stands beside a $ref is ignored.
    const content = embed ? { type: 'object', allOf: [refer(embed)] } : scalarSchema(scalar!, options);
    return { ...content, ...(nillable && { nullable: true }), xml: xmlObject(name) };
  }
}

/** https://spec.openapis.org/oas/v3.0.3#xml-object */
function xmlObject({ local, uri, prefix }: XmlName): Schema {
  return { name: local, ...(uri && { namespace: uri }), ...(uri && prefix && { prefix }) };
}

/** A plan keeps only the converter of an `enum`, and not its values. */
function optionsOf({ target }: ClassPlan, key: string): FieldOptions | undefined {
  return lineage(target)
    .flatMap((one) => readRecord(one).properties)
    .find((property) => property.key === key)?.options;
}
