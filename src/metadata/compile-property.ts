import 'reflect-metadata';
import { XmlDefinitionError } from '../errors/xml-error';
import type { AnyClass } from './class';
import { constructOf, namespaceOf } from './class-names';
import { addChild, compileChoice, compileEmbed, type ElementContext } from './compile-elements';
import { compileMap } from './compile-map';
import { aliasesOf, elementName, standaloneName } from './compile-name';
import { compileScalar, type Declared, isArrayType } from './compile-scalar';
import { addAttribute, claim, wrapperIn } from './groups';
import type { MapOptions, Wrapper } from './options';
import type { ClassPlan, PropertyPlan } from './plan';
import type { DecoratorName, PropertyRecord } from './registry';

/** A decorated property, with what its class says of it. */
export interface PropertySource extends PropertyRecord {
  key: string;
  /** The class that declares it. */
  owner: AnyClass;
  initialValue: unknown;
  /** The initial value was worked out from arguments that were not there. It tells only the type. */
  isMiscomputed: boolean;
  hasIsOptional: boolean;
  hasItemRules: boolean;
}

const ROLES: Partial<Record<DecoratorName, PropertyPlan['role']>> = {
  XmlAttr: 'attribute',
  XmlAnyAttr: 'anyAttributes',
  XmlText: 'text',
};

/** Checks a property and adds it to its class's plan. */
export function compileProperty(
  source: PropertySource,
  plan: ClassPlan,
  refer: ElementContext['refer'],
): void {
  const { key, owner, decorator, options, initialValue, isMiscomputed } = source;
  const label = `${owner.name}.${key}`;
  const namespace = namespaceOf(owner);
  const accessor = Object.getOwnPropertyDescriptor(owner.prototype, key);
  const keepsAbsent = options.keepAbsent === true;
  const hasInitialiser = initialValue !== undefined && !isMiscomputed;
  const hasOption = options.optional === true || keepsAbsent;
  const declaredOptional = hasOption || source.hasIsOptional;
  const group = [options.wrapper ?? []].flat().reduce((outer, wrapper: Wrapper) => {
    const { name, namespace: own } =
      typeof wrapper === 'string' ? { name: wrapper, namespace: undefined } : wrapper;
    return wrapperIn(outer, elementName(`The wrapper of ${label}`, name, own, namespace), label);
  }, plan.group);

  // What is read for every value comes first, where it shares a cache line.
  const property: PropertyPlan = {
    key,
    index: plan.properties.length,
    many: decorator === 'XmlEmbedsMany' || decorator === 'XmlAny' || options.many === true,
    isChoice: decorator === 'XmlChoice',
    mindsAbsence: false,
    mixesNames: false,
    isComputed: accessor?.get !== undefined && accessor.set === undefined && !constructOf(plan.target),
    hasItemRules: source.hasItemRules,
    role: ROLES[decorator] ?? 'elements',
    label,
    group,
    optional: declaredOptional || hasInitialiser || decorator === 'XmlAnyAttr',
    declaredOptional: declaredOptional || decorator === 'XmlAny',
    hasInitialiser,
    clearsWhenAbsent: isMiscomputed || (keepsAbsent && hasInitialiser),
    keepsAbsent,
    skipsRulesWhenAbsent: hasOption || hasInitialiser,
    build: options.build,
    name: undefined,
    scalar: undefined,
    elements: [],
    map: undefined,
  };
  const designType: unknown = Reflect.getOwnMetadata('design:type', owner.prototype as object, key);
  compileContent(
    source,
    { label, decorator, designType, initialValue },
    { plan, property, namespace, refer },
  );
  if (keepsAbsent && !property.many && !property.map)
    throw new XmlDefinitionError(
      `${label} has keepAbsent, which is for lists and maps. Write optional: true.`,
    );

  property.mixesNames = property.elements.length > 1;
  property.mindsAbsence = mindsAbsence(property);
  if (property.mindsAbsence) plan.minded++;
  plan.properties.push(property);
  plan.propertiesByKey.set(key, property);
  if (property.role === 'attribute' || property.role === 'anyAttributes') group.attributes.push(property);
  else group.content.push(property);
}

function mindsAbsence(property: PropertyPlan): boolean {
  if (property.isComputed) return false;
  if (property.clearsWhenAbsent || property.role === 'anyAttributes') return true;
  return property.many || property.map
    ? !property.hasInitialiser || property.group.name !== undefined
    : !property.optional;
}

function compileContent(source: PropertySource, declared: Declared, context: ElementContext): void {
  const { property, namespace } = context;
  const { label, key } = property;
  const { options } = source;
  switch (source.decorator) {
    case 'XmlField': {
      const { scalar, many } = compileScalar(options, declared);
      property.many = many;
      return addChild(
        context,
        elementName(label, options.name ?? key, options.namespace, namespace),
        {
          scalar,
          nillable: options.nillable,
        },
        options.aliases,
      );
    }
    case 'XmlAttr':
      property.name = standaloneName(label, options.name ?? key, options.namespace);
      property.scalar = singleScalar(source, declared);
      addAttribute(property);
      return aliasesOf(label, options.aliases, property.name).forEach((alias) =>
        addAttribute(property, alias),
      );
    case 'XmlText':
      property.scalar = singleScalar(source, declared);
      return claim(property, 'text');
    case 'XmlEmbedsOne':
      if (isArrayType(declared.designType))
        throw new XmlDefinitionError(`${label} is an array. Write @XmlEmbedsMany.`);
      return compileEmbed(source, context);
    case 'XmlEmbedsMany':
      return compileEmbed(source, context);
    case 'XmlMap':
      return compileMap(options as MapOptions, declared, context);
    case 'XmlChoice':
      return compileChoice(source, context);
    case 'XmlAny':
      return claim(property, 'anyElements');
    case 'XmlAnyAttr':
      return claim(property, 'anyAttributes');
  }
}

function singleScalar({ options, decorator }: PropertySource, declared: Declared): PropertyPlan['scalar'] {
  const { scalar, many } = compileScalar(options, declared);
  if (!many) return scalar;
  throw new XmlDefinitionError(
    `${declared.label} is a list, but there is only one such text. Write @${decorator}({ type: xs.list(String) }).`,
  );
}
