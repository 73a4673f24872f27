import { XmlDefinitionError } from '../errors/xml-error';
import { isNCName } from '../xml/names';
import { XSI_NAMESPACE } from '../xml/namespaces';
import { type AnyClass, lineage } from './class';
import { constructOf, namespaceOf, rootNameOf, rootOwnerOf, subtypesOf } from './class-names';
import { compileDiscriminator, discriminatorOwnerOf } from './compile-discriminator';
import { checkPrefixes, standaloneName } from './compile-name';
import { compileProperty } from './compile-property';
import { draft } from './draft';
import { checkRawText, createGroup } from './groups';
import type { ClassPlan } from './plan';
import { initialValueOf, isMiscomputed, probeOf } from './probe';
import { type PropertyRecord, readRecord } from './registry';
import { keysWithItemRules, nestedKeys, optionalKeys } from './rule-keys';

/** A plan with what the class's own decorators say. Other plans can refer to it before {@link fillPlan} has run. */
export function startPlan(target: AnyClass): ClassPlan {
  const { type, loose } = readRecord(target);
  const base = loose && startPlan(lineage(target)[1]);
  const rootOwner = rootOwnerOf(target);
  const { prefixes = {}, strict, namespaceAliases } = (rootOwner && readRecord(rootOwner).root) ?? {};
  checkPrefixes(`@XmlRoot of ${target.name}`, prefixes);
  return {
    target,
    construct: constructOf(target),
    refusal: undefined,
    checks: lineage(target)
      .reverse()
      .flatMap((one) => readRecord(one).checks),
    group: createGroup(),
    root: rootOwner && { name: rootNameOf(rootOwner), prefixes, strict, namespaceAliases },
    rootOwner,
    typeName: loose?.isNamed ? base!.typeName : typeNameOf(target),
    isAbstract: base?.isAbstract ?? type?.abstract === true,
    subtypes: [],
    discriminator: undefined,
    properties: [],
    propertiesByKey: new Map(),
    nil: undefined,
  };
}

function typeNameOf(target: AnyClass): ClassPlan['typeName'] {
  const declared = readRecord(target).type?.name;
  const name = declared ?? (isNCName(target.name) ? target.name : 'Anonymous');
  // In a discriminator the name is a value, which may be any text.
  const isText = typeof name === 'string' && discriminatorOwnerOf(target) !== undefined;
  return {
    ...standaloneName(`@XmlType of ${target.name}`, isText ? 'type' : name, namespaceOf(target)),
    ...(isText && { local: name }),
    isDeclared: declared !== undefined,
  };
}

export function fillPlan(started: ClassPlan, refer: (target: AnyClass) => ClassPlan): void {
  const plan = draft(started);
  const { target } = plan;
  const records = declaredProperties(target);
  if (records.size > 0) {
    const probe = probeOf(plan);
    const optional = optionalKeys(target);
    const withItemRules = keysWithItemRules(target);
    for (const [key, record] of records) {
      const initialValue = initialValueOf(probe, key);
      const source = {
        ...record,
        key,
        initialValue,
        isMiscomputed: isMiscomputed(target, key, initialValue),
        isLoose: readRecord(target).loose?.keys.includes(key) === true,
        hasIsOptional: optional.has(key),
        hasItemRules: withItemRules.has(key) || (!record.embed && nestedKeys(target).has(key)),
      };
      const property = compileProperty(source, plan, refer);
      plan.properties.push(property);
      plan.propertiesByKey.set(key, property);
    }
  }
  checkRawText(plan.group);
  plan.nil = plan.group.attributesByName.get('nil')?.find(({ name }) => name.uri === XSI_NAMESPACE);
  plan.discriminator = compileDiscriminator(plan);
  plan.subtypes = subtypesOf(target).map(refer);
  checkTypeNames(plan);
}

/** Base class first. A property that a subclass declares again keeps its place. */
export function declaredProperties(target: AnyClass): Map<string, PropertyRecord & { owner: AnyClass }> {
  const properties = new Map<string, PropertyRecord & { owner: AnyClass }>();
  for (const owner of lineage(target).reverse()) {
    for (const record of readRecord(owner).properties) {
      const earlier = properties.get(record.key);
      if (earlier?.owner === owner) {
        throw new XmlDefinitionError(
          `${owner.name}.${record.key} has both @${record.decorator} and @${earlier.decorator}. Keep one of them.`,
        );
      }
      if (record.key === '__proto__') {
        throw new XmlDefinitionError(
          `${owner.name}.__proto__ cannot be a property. Rename it, and write { name: '__proto__' }.`,
        );
      }
      properties.set(record.key, { owner, ...record });
    }
  }
  return properties;
}

function checkTypeNames({ subtypes, discriminator }: ClassPlan): void {
  const seen = new Map<string, ClassPlan>();
  for (const subtype of subtypes) {
    const { local } = subtype.typeName;
    const uri = discriminator ? '' : subtype.typeName.uri;
    const other = seen.get(`${uri} ${local}`);
    if (other) {
      throw new XmlDefinitionError(
        `${subtype.target.name} and ${other.target.name} both have the type name ${local}. Change the name in one @XmlType.`,
      );
    }
    seen.set(`${uri} ${local}`, subtype);
  }
}
