import { builtInConverter, converterOf } from '../converters/scalar-type';
import { XmlDefinitionError } from '../errors/xml-error';
import type { AnyClass } from './class';
import { classesOf, rootNameOf, rootOwnerOf } from './class-names';
import { elementName } from './compile-name';
import { compileScalar, type Declared } from './compile-scalar';
import { draft } from './draft';
import { addElement, claim } from './groups';
import type { CaseOptions, NameOptions, Namespace } from './options';
import {
  ANY_ELEMENT,
  type ChoiceProperty,
  type ClassPlan,
  type ElementContent,
  type ElementPlan,
  MIXED_TEXT,
  type Property,
  type PropertyPlan,
  type XmlName,
} from './plan';
import { type PropertyRecord, readRecord } from './registry';

/** What compiling a property needs to know. */
export interface PropertyContext extends Declared {
  /** The namespace of the class that declares the property. */
  namespace: Namespace | undefined;
  /** Gives a class's plan, which may not be filled in yet. */
  refer(target: AnyClass): ClassPlan;
  /** Makes the property, with what all kinds have. */
  start<Kind extends PropertyPlan['kind']>(kind: Kind, many?: boolean): Property<Kind>;
}

/** A further element of a property. All are made by this one literal, so that V8 meets one shape where they are read. */
export function elementPlan(
  property: PropertyPlan,
  name: XmlName,
  { kind, scalar, embed, escaped }: ElementContent,
  { nillable = false, caseName }: { nillable?: boolean; caseName?: string },
): ElementPlan {
  const index = property.elements.length;
  const element = { kind, name, property, index, caseName, scalar, embed, nillable, escaped } as ElementPlan;
  draft(property).elements.push(element);
  return element;
}

export function compileEmbed(
  property: Property<'embed'>,
  { embed, options }: PropertyRecord,
  context: PropertyContext,
): PropertyPlan {
  const { label, key } = property;
  const classes = classesOf(label, embed);
  if (classes.length === 0) throw new XmlDefinitionError(`${label} embeds no class. Write () => [A, B].`);
  if (classes.length > 1 && options.aliases)
    throw new XmlDefinitionError(
      `${label} mixes classes, so its aliases could mean any of them. Leave the aliases out.`,
    );
  if (options.cdata && !options.escaped)
    throw new XmlDefinitionError(
      `${label} has cdata, which is for an escaped document. Add escaped: true, or leave cdata out.`,
    );
  for (const target of classes) {
    if (builtInConverter(target)) {
      const type = property.many ? `[${target.name}]` : target.name;
      throw new XmlDefinitionError(
        `${label} embeds ${target.name}, which is a scalar. Write @XmlField({ type: ${type} }).`,
      );
    }
    if (classes.length > 1 && (options.name !== undefined || !rootOwnerOf(target))) {
      throw new XmlDefinitionError(
        `${label} mixes classes, which are told apart by their root names. Give ${target.name} an @XmlRoot, and leave out the name option.`,
      );
    }
    const name = embedName(target, options, key, context);
    const escaped = options.escaped ? (options.cdata ? 'cdata' : 'text') : undefined;
    const content = { kind: 'classElement', embed: context.refer(target), escaped } as const;
    addElement(elementPlan(property, name, content, options), options.aliases);
  }
  return property;
}

export function compileChoice(
  property: ChoiceProperty,
  { cases, options }: PropertyRecord,
  context: PropertyContext,
): PropertyPlan {
  const entries = Object.entries(cases ?? {});
  if (entries.length === 0)
    throw new XmlDefinitionError(
      `${property.label} has no cases. Write @XmlChoice({ a: String, b: Number }).`,
    );
  for (const [kind, given] of entries) {
    if (kind === ANY_ELEMENT.caseName) {
      claim('anyElements', property);
    } else if (kind === MIXED_TEXT.caseName) {
      if (!property.many || converterOf(given) !== converterOf(String)) {
        throw new XmlDefinitionError(
          `${property.label} has mixed content. Write '#text': String, with { many: true }.`,
        );
      }
      claim('text', property);
    } else {
      const isBare = typeof given !== 'object' || given === null || converterOf(given) !== undefined;
      const own = { namespace: options.namespace, ...((isBare ? { type: given } : given) as CaseOptions) };
      const [name, content] = compileCase(kind, own, context);
      addElement(elementPlan(property, name, content, { nillable: own.nillable, caseName: kind }));
    }
  }
  return property;
}

function compileCase(
  kind: string,
  options: CaseOptions,
  context: PropertyContext,
): [XmlName, ElementContent] {
  const label = `${context.label} (case ${kind})`;
  if (options.embed !== undefined) {
    const [target] = classesOf(label, options.embed);
    // A case is named by its kind. If that is the class's root name, the element is that root.
    const owner = rootOwnerOf(target);
    const isRoot = options.name === undefined && owner && readRecord(owner).root!.name === kind;
    const name = embedName(
      target,
      isRoot ? options : { ...options, name: options.name ?? kind },
      kind,
      context,
    );
    return [name, { kind: 'classElement', embed: context.refer(target) }];
  }
  if (options.enum === undefined && !converterOf(options.type)) {
    throw new XmlDefinitionError(
      `${label} has no type. Write ${kind}: String, or ${kind}: { embed: () => Class }.`,
    );
  }
  const { scalar } = compileScalar(options, { label, decorator: 'XmlChoice', isLoose: context.isLoose });
  const name = elementName(label, options.name ?? kind, options.namespace, context.namespace);
  return [name, { kind: 'scalarElement', scalar }];
}

function embedName(
  target: AnyClass,
  options: NameOptions,
  fallback: string,
  { label, namespace }: PropertyContext,
): XmlName {
  const owner = options.name === undefined ? rootOwnerOf(target) : undefined;
  if (!owner) return elementName(label, options.name ?? fallback, options.namespace, namespace);
  return elementName(
    label,
    rootNameOf(owner).local,
    options.namespace ?? readRecord(owner).root!.namespace,
    namespace,
  );
}
