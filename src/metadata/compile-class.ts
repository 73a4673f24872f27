import { XmlDefinitionError } from '../errors/xml-error';
import { isNCName } from '../xml/names';
import { XSI_NAMESPACE } from '../xml/namespaces';
import { type AnyClass, lineage } from './class';
import { constructOf, namespaceOf, rootNameOf, rootOwnerOf } from './class-names';
import { compileDiscriminator, discriminatorOwnerOf } from './compile-discriminator';
import { checkPrefixes, standaloneName } from './compile-name';
import { compileProperty } from './compile-property';
import { compileSubtypes } from './compile-subtypes';
import { checkRawText, createGroup } from './groups';
import type { ClassPlan } from './plan';
import { initialValueOf, isMiscomputed, probeOf } from './probe';
import { type PropertyRecord, readRecord } from './registry';
import { keysWithItemRules, nestedKeys, optionalKeys } from './rule-keys';

/** A plan with what the class's own decorators say. Other plans can refer to it before {@link fillPlan} has run. */
export function startPlan(target: AnyClass): ClassPlan {
  const { type } = readRecord(target);
  const rootOwner = rootOwnerOf(target);
  const { prefixes = {}, strict, namespaceAliases } = (rootOwner && readRecord(rootOwner).root) ?? {};
  checkPrefixes(`@XmlRoot of ${target.name}`, prefixes);
  const typeName = type?.name ?? (isNCName(target.name) ? target.name : 'Anonymous');
  // In a discriminator the name is a value, which may be any text.
  const isText = typeof typeName === 'string' && discriminatorOwnerOf(target) !== undefined;
  return {
    target,
    construct: constructOf(target),
    refusal: undefined,
    group: createGroup(),
    minded: 0,
    root: rootOwner && { name: rootNameOf(rootOwner), prefixes, strict, namespaceAliases },
    rootOwner,
    typeName: {
      ...standaloneName(`@XmlType of ${target.name}`, isText ? 'type' : typeName, namespaceOf(target)),
      ...(isText && { local: typeName }),
      isDeclared: type?.name !== undefined,
    },
    isAbstract: type?.abstract === true,
    subtypes: [],
    discriminator: undefined,
    properties: [],
    propertiesByKey: new Map(),
    elementCount: 0,
    nil: undefined,
    applyNote: undefined,
    checks: undefined,
  };
}

export function fillPlan(plan: ClassPlan, refer: (target: AnyClass) => ClassPlan): void {
  const { target } = plan;
  const properties = declaredProperties(target);
  if (properties.size > 0) {
    const probe = probeOf(plan);
    const optional = optionalKeys(target);
    const withItemRules = keysWithItemRules(target);
    for (const [key, record] of properties) {
      const initialValue = initialValueOf(probe, key);
      compileProperty(
        {
          ...record,
          key,
          initialValue,
          isMiscomputed: isMiscomputed(target, key, initialValue),
          hasIsOptional: optional.has(key),
          hasItemRules: withItemRules.has(key) || (!record.embed && nestedKeys(target).has(key)),
        },
        plan,
        refer,
      );
    }
  }
  checkRawText(plan.group);
  plan.nil = plan.group.attributesByName.get('nil')?.find(({ name }) => name!.uri === XSI_NAMESPACE);
  plan.discriminator = compileDiscriminator(plan);
  compileSubtypes(plan, refer);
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
