import {
  type ClassPlan,
  type ElementPlan,
  type Group,
  isGroup,
  type MapProperty,
  type Part,
  type PropertyPlan,
  type ScalarPlan,
  type XmlName,
} from '../../metadata/plan';
import { type Details, detailsOf } from './property-details';
import { scalarSchema, type Schema } from './scalar-schema';
import { typeMarker, typeValue } from './subtypes';
import type { View } from './view';

interface Member {
  key: string;
  schema: Schema;
  isRequired: boolean;
}

/** The schema of a class's element. `refer` gives the reference to that of another class. */
export function classSchema(plan: ClassPlan, view: View, refer: (plan: ClassPlan) => Schema): Schema {
  const { schema } = groupMember(plan.group);
  return plan.root ? { ...schema, xml: xmlObject(plan.root.name) } : schema;

  function groupMember(group: Group): Member {
    const members = shownIn(group).flatMap((part) =>
      isGroup(part) ? wrapperMember(part) : propertyMembers(part),
    );
    if (group === plan.group) members.unshift(...discriminatorMembers());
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
      ...(group.anyElements?.kind === 'map' &&
        isShown(group.anyElements) && { additionalProperties: entrySchema(group.anyElements) }),
    };
    return { key: group.name?.local ?? '', schema, isRequired: required.length > 0 };
  }

  function isShown(part: PropertyPlan | Group): boolean {
    return isGroup(part) ? shownIn(part).length > 0 : view.keyOf(plan.target, part.key) !== undefined;
  }

  function shownIn({ attributes, content }: Group): (PropertyPlan | Group)[] {
    return [...attributes, ...content].filter(isShown);
  }

  function discriminatorMembers(): Member[] {
    const marker = typeMarker(plan);
    if (!marker || plan.discriminator?.property) return [];
    const schema = { type: 'string', enum: [typeValue(plan)], xml: partXml(marker.part) };
    return [{ key: marker.key, schema, isRequired: false }];
  }

  function wrapperMember(group: Group): Member {
    const xml = xmlObject(group.name!);
    const [only, other] = shownIn(group);
    if (
      !other &&
      !isGroup(only) &&
      (only.many || (only.kind === 'map' && only.map.key)) &&
      only.elements.length === 1
    ) {
      const [list] = propertyMembers(only);
      return { ...list, schema: { ...list.schema, xml: { ...xml, wrapped: true } } };
    }
    const member = groupMember(group);
    return { ...member, schema: { ...member.schema, xml } };
  }

  function propertyMembers(property: PropertyPlan): Member[] {
    const { key, elements, many } = property;
    const details = detailsOf(plan, property, view);
    const { options } = details;
    const member = (value: Schema): Member => {
      const schema = details.whole(value);
      return { key, schema, isRequired: details.isRequired(schema) };
    };
    const aliases = options?.aliases?.length ? { 'x-aliases': options.aliases } : {};
    const own = (scalar: ScalarPlan, xml: Schema): Member[] => [
      member({ ...details.value(scalarSchema(scalar, options)), ...aliases, xml }),
    ];
    switch (property.kind) {
      case 'attribute':
        return own(property.scalar, { ...xmlObject(property.name), attribute: true });
      case 'text':
        // OpenAPI 3.0 has no word for an element's own text. This extension is the usual one.
        return own(property.scalar, { 'x-text': true });
      case 'map':
        return property.map.key ? [member({ type: 'array', items: entrySchema(property) })] : [];
      case 'any':
      case 'anyAttributes':
        return [];
      case 'field':
      case 'embed':
      case 'choice':
        return elements.map((element) => {
          const item = { ...elementSchema(element, details), ...aliases };
          const schema = many ? { type: 'array', items: item } : item;
          // The size and the example of a choice are not those of any one of its cases.
          return elements.length === 1
            ? member(schema)
            : { key: element.name.local, schema, isRequired: false };
        });
    }
  }

  /** The element of one entry of a map. Without a key of its own, it has any name. */
  function entrySchema(property: MapProperty): Schema {
    const [element] = property.elements;
    const { key, value } = property.map;
    const { xml, ...content } = elementSchema(element, detailsOf(plan, property, view));
    if (!key && !value) return content;
    const own = { ...(key && { xml }) };
    const keyed = key && { key: { type: 'string', xml: partXml(key) } };
    const required = key && { required: ['key'] };
    if (!value && element.embed)
      return {
        ...content,
        allOf: [refer(element.embed), { type: 'object', properties: keyed, ...required }],
        ...own,
      };
    const held = { ...content, xml: value ? partXml(value) : { 'x-text': true } };
    return { type: 'object', properties: { ...keyed, value: held }, ...required, ...own };
  }

  function elementSchema(element: ElementPlan, details: Details): Schema {
    const { name, scalar, embed, nillable, escaped } = element;
    const content = !embed
      ? details.value(scalarSchema(scalar!, details.options))
      : escaped
        ? { type: 'string', description: 'An XML document, as text.', 'x-content-schema': refer(embed) }
        : // Whatever stands beside a $ref is ignored.
          { type: 'object', allOf: [refer(embed)] };
    return { ...content, ...(nillable && { nullable: true }), xml: xmlObject(name) };
  }
}

function partXml({ name, isAttribute }: Part): Schema {
  return { ...xmlObject(name), ...(isAttribute && { attribute: true }) };
}

/** https://spec.openapis.org/oas/v3.0.3#xml-object */
export function xmlObject({ local, uri, prefix }: XmlName): Schema {
  return { name: local, ...(uri && { namespace: uri }), ...(uri && prefix && { prefix }) };
}
