import 'reflect-metadata/lite';
import { XmlDefinitionError } from '../errors/xml-error';
import type { AnyClass } from './class';
import { namespaceOf } from './class-names';
import { compileChoice, compileEmbed, elementPlan, type PropertyContext } from './compile-elements';
import { compileMap } from './compile-map';
import { elementName, standaloneName } from './compile-name';
import { compileScalar, type Declared, isArrayType } from './compile-scalar';
import { draft } from './draft';
import { addAttribute, addElement, claim, wrapperIn } from './groups';
import { isCollection } from './kinds';
import type { MapOptions, Wrapper } from './options';
import type { Absence, ClassPlan, PropertyPlan, ScalarPlan } from './plan';
import type { PropertyRecord } from './registry';

/** A decorated property, with what its class says of it. */
export interface PropertySource extends PropertyRecord {
  key: string;
  /** The class that declares it. */
  owner: AnyClass;
  initialValue: unknown;
  /** The initial value was worked out from arguments that were not there. It tells only the type. */
  isMiscomputed: boolean;
  isLoose: boolean;
  hasIsOptional: boolean;
  hasItemRules: boolean;
}

/** Checks a property, and adds it to its group. */
export function compileProperty(
  source: PropertySource,
  plan: ClassPlan,
  refer: PropertyContext['refer'],
): PropertyPlan {
  const { key, owner, decorator, options, initialValue, isLoose } = source;
  const label = `${owner.name}.${key}`;
  const namespace = namespaceOf(owner);
  const accessor = Object.getOwnPropertyDescriptor(owner.prototype, key);
  const group = [options.wrapper ?? []].flat().reduce((outer, wrapper: Wrapper) => {
    const { name, namespace: own } =
      typeof wrapper === 'string' ? { name: wrapper, namespace: undefined } : wrapper;
    return wrapperIn(outer, elementName(`The wrapper of ${label}`, name, own, namespace), label);
  }, plan.group);

  const start: PropertyContext['start'] = (kind, many = false) => ({
    kind,
    key,
    index: plan.properties.length,
    many,
    isComputed: accessor?.get !== undefined && accessor.set === undefined && !plan.construct,
    hasItemRules: source.hasItemRules,
    label,
    group,
    absence: absenceOf(source),
    build: options.build,
    elements: [],
  });
  const designType: unknown = Reflect.getOwnMetadata('design:type', owner.prototype as object, key);
  const context = { label, decorator, designType, initialValue, isLoose, namespace, refer, start };
  const property = compileKind(source, context);
  if (property.absence.staysUndefined && !isCollection(property))
    throw new XmlDefinitionError(
      `${label} has keepAbsent, which is for lists and maps. Write optional: true.`,
    );
  if (property.kind === 'attribute' || property.kind === 'anyAttributes')
    draft(group).attributes.push(property);
  else draft(group).content.push(property);
  return property;
}

function absenceOf(source: PropertySource): Absence {
  const { decorator, options, isMiscomputed } = source;
  const staysUndefined = options.keepAbsent === true;
  const hasInitialiser = source.initialValue !== undefined && !isMiscomputed;
  const hasOption = options.optional === true || staysUndefined || source.isLoose;
  const isDeclared = hasOption || source.hasIsOptional;
  return {
    isAllowed: isDeclared || hasInitialiser || decorator === 'XmlAnyAttr' || decorator === 'XmlMap',
    isDeclared: isDeclared || decorator === 'XmlAny',
    hasInitialiser,
    clears: isMiscomputed || (staysUndefined && hasInitialiser),
    staysUndefined,
    skipsRules: hasOption || hasInitialiser,
  };
}

function compileKind(source: PropertySource, context: PropertyContext): PropertyPlan {
  const { label, namespace, start } = context;
  const { key, options } = source;
  switch (source.decorator) {
    case 'XmlField': {
      const { scalar, many } = compileScalar(options, context);
      const property = start('field', many);
      const name = elementName(label, options.name ?? key, options.namespace, namespace);
      addElement(elementPlan(property, name, { kind: 'scalarElement', scalar }, options), options.aliases);
      return property;
    }
    case 'XmlAttr': {
      const name = standaloneName(label, options.name ?? key, options.namespace);
      const property = Object.assign(start('attribute'), { scalar: singleScalar(source, context), name });
      addAttribute(property, options.aliases);
      return property;
    }
    case 'XmlText':
      return claim('text', Object.assign(start('text'), { scalar: singleScalar(source, context) }));
    case 'XmlEmbedsOne':
      if (isArrayType(context.designType))
        throw new XmlDefinitionError(`${label} is an array. Write @XmlEmbedsMany.`);
      return compileEmbed(start('embed', options.many === true), source, context);
    case 'XmlEmbedsMany':
      return compileEmbed(start('embed', true), source, context);
    case 'XmlMap':
      return compileMap(options as MapOptions, context);
    case 'XmlChoice':
      return compileChoice(start('choice', options.many === true), source, context);
    case 'XmlAny': {
      const property = start('any', true);
      draft(property.group).takesRepeats = options.repeats === true;
      return claim('anyElements', property);
    }
    case 'XmlAnyAttr':
      return claim('anyAttributes', start('anyAttributes'));
  }
}

function singleScalar({ options, decorator }: PropertySource, declared: Declared): ScalarPlan {
  const { scalar, many } = compileScalar(options, declared);
  if (!many) return scalar;
  throw new XmlDefinitionError(
    `${declared.label} is a list, but there is only one such text. Write @${decorator}({ type: xs.list(String) }).`,
  );
}
