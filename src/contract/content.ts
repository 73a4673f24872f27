import type { QName } from '../converters/qname';
import { candidatesOf } from '../decode/frames/subtype';
import { formsOf } from '../metadata/kinds';
import { propertyForPart } from '../metadata/match-name';
import {
  ANY_ELEMENT,
  ANY_NAME,
  type AttributeProperty,
  type ClassPlan,
  type ContentProperty,
  type ElementPlan,
  type Group,
  isGroup,
  type MapProperty,
  type Part,
  type PropertyPlan,
} from '../metadata/plan';
import { XSI_NAMESPACE } from '../xml/namespaces';
import {
  ANY_CONTENT,
  anyElements,
  type Attribute,
  builtIn,
  type Content,
  type Declaration,
  identityOf,
  NO_CONTENT,
  type Particle,
  STRING,
  type Type,
  type Warn,
} from './model';
import type { PropertyFacts } from './property-rules';
import { nameIn, orEmpty, withoutAmbiguity, withPart } from './reshape';

/** What describing the content of a class needs from the schema around it. */
export interface Surroundings {
  factsOf(plan: ClassPlan, property: PropertyPlan): PropertyFacts;
  /** The type of a class in an element of a namespace, which may also hold the key of an entry. Or else why it has none. */
  typeOf(plan: ClassPlan, uri: string, key: Part | undefined, holder: PropertyPlan): Type | string;
  /** Whether no element can be of the class itself, not even a nil one. */
  isAbstract(plan: ClassPlan): boolean;
  /** Whether an attribute's element may be written as nil, and so without it. */
  mayBeNil(attribute: PropertyPlan): boolean;
  warn: Warn;
}

/** Describes what the element of one class holds. */
export class ClassContent {
  constructor(
    private readonly plan: ClassPlan,
    private readonly around: Surroundings,
    /** The class that the element is declared as, whose discriminator names this one. */
    private readonly declared = plan,
  ) {}

  /** In an element of the namespace `uri`. Like the writer, it puts first a key and a discriminator that no property maps. */
  describe(uri: string, key?: Part): Content {
    const { group, discriminator } = this.plan;
    let content = this.ofGroup(group, uri);
    if (discriminator && !discriminator.property)
      content = withPart(
        content,
        discriminator,
        uri,
        this.discriminatorType(),
        this.around.isAbstract(this.declared),
      );
    if (key && !propertyForPart(key, group)) content = withPart(content, key, uri, STRING, true);
    return withoutAmbiguity(content, this.around.warn);
  }

  private discriminatorType(): Type {
    const enumeration = candidatesOf(this.declared).map(({ typeName }) => typeName.local);
    const simple = { ...builtIn('string'), facets: enumeration.length > 0 ? { enumeration } : {} };
    return { simple, hint: `${this.declared.target.name}Name` } as Type;
  }

  private ofGroup(group: Group, uri: string): Content {
    const content: Content = { ...NO_CONTENT, attributes: [], particles: [] };
    for (const entry of [...group.attributes, ...group.content]) {
      if (isGroup(entry)) {
        content.particles.push(this.wrapper(entry, uri));
        continue;
      }
      const facts = this.around.factsOf(this.plan, entry);
      if (entry.build) this.around.warn(entry.label, 'has a build function, which may write anything');
      if (entry.kind === 'anyAttributes') content.hasAnyAttribute = true;
      else if (entry.kind !== 'attribute') this.addContent(content, entry, facts, uri);
      // Every element may have those of xsi, and no schema may declare them.
      else if (entry.name.uri !== XSI_NAMESPACE) content.attributes.push(this.attribute(entry, facts));
      if (!entry.build && !this.isDiscriminator(entry)) facts.warnOfUnsaid();
    }
    const { text, particles } = content;
    if (!text || (particles.length === 0 && !content.isMixed)) return content;
    if (identityOf(text) !== identityOf(STRING))
      this.around.warn(group.text!.label, 'is a text beside elements, to which XSD gives no type');
    return { ...content, text: undefined, isMixed: true };
  }

  private attribute(property: AttributeProperty, facts: PropertyFacts): Attribute {
    const name = nameIn(property.name, '');
    if (property.build) return { name, type: STRING, isRequired: false };
    const type = this.isDiscriminator(property) ? this.discriminatorType() : facts.typeOf(property.scalar);
    const isRequired = this.occurs(facts).min > 0;
    if (!isRequired || !this.around.mayBeNil(property)) return { name, type, isRequired };
    this.around.warn(
      property.label,
      'is optional in the schema, because an element for null has no attributes',
    );
    return { name, type, isRequired: false };
  }

  private isDiscriminator(property: PropertyPlan): boolean {
    return property === this.plan.discriminator?.property;
  }

  private occurs(facts: PropertyFacts): { min: number; max: number } {
    return this.isDiscriminator(facts.property)
      ? { min: Number(this.around.isAbstract(this.declared)), max: 1 }
      : facts.occurs();
  }

  private addContent(content: Content, property: ContentProperty, facts: PropertyFacts, uri: string): void {
    const { label, group } = property;
    const occurs = this.occurs(facts);
    const addAnything = (): void => {
      content.isMixed = true;
      content.particles.push(anyElements(label));
    };
    if (property.build) {
      // It may give the wrapper itself, with attributes.
      content.hasAnyAttribute ||= group.name !== undefined;
      return addAnything();
    }
    switch (property.kind) {
      case 'text':
        if (property.scalar.raw) return addAnything();
        content.text =
          occurs.min > 0 ? facts.typeOf(property.scalar) : orEmpty(facts.typeOf(property.scalar));
        return;
      case 'any':
        return void content.particles.push({ ...anyElements(label), ...occurs });
      case 'field':
      case 'embed':
      case 'choice':
      case 'map': {
        content.isMixed ||= group.text === property;
        const found = property.elements.map((element) => this.element(element, facts, uri));
        const hasAny = formsOf(property).includes(ANY_ELEMENT);
        const problem =
          found.find((each) => typeof each === 'string') ??
          (hasAny && found.length > 0 && 'takes any element beside its cases');
        if (problem) this.around.warn(label, `${problem}, so its elements are not checked`);
        if (found.includes(HAS_BUILDER)) return addAnything();
        if (found.length > 0 || hasAny)
          content.particles.push({ elements: problem ? [] : (found as Declaration[]), ...occurs, label });
      }
    }
  }

  private element(element: ElementPlan, facts: PropertyFacts, parentUri: string): Declaration | string {
    const { property } = element;
    if (element.name.local === ANY_NAME) return 'has its keys as names';
    const name = nameIn(element.name, parentUri);
    const isNillable = element.nillable || isNilItself(element.embed);
    if (property.kind === 'map') return this.entry(property, facts, name, isNillable);
    const type = this.isDiscriminator(property)
      ? this.discriminatorType()
      : this.valueType(element, facts, name.uri);
    return typeof type === 'string' ? type : { name, type, isNillable };
  }

  private valueType(
    { scalar, embed, escaped, property }: ElementPlan,
    facts: PropertyFacts,
    uri: string,
    key?: Part,
  ): Type | string {
    if (scalar)
      return scalar.raw ? { content: { ...ANY_CONTENT, hasAnyAttribute: false } } : facts.typeOf(scalar);
    if (!escaped) return this.around.typeOf(embed!, uri, key, property);
    this.around.warn(property.label, 'is an escaped document, which to XSD is any text');
    return STRING;
  }

  private entry(
    property: MapProperty,
    facts: PropertyFacts,
    name: QName,
    isNillable: boolean,
  ): Declaration | string {
    const {
      elements: [element],
      map: { key, value },
      label,
    } = property;
    const type = this.valueType(element, facts, value?.name.uri || name.uri, value ? undefined : key);
    if (typeof type === 'string') return type;
    if (!value && element.embed) return { name, type, isNillable };
    // A nil entry keeps its key, and has no value.
    const content = value
      ? withPart(NO_CONTENT, value, name.uri, type, !(isNillable && value.isAttribute), isNillable)
      : { ...NO_CONTENT, text: type };
    if (value || key!.isAttribute)
      return {
        name,
        type: { content: withPart(content, key!, name.uri, STRING, true) },
        isNillable: isNillable && value?.isAttribute !== false,
      };
    this.around.warn(label, 'has a text beside its key, to which XSD gives no type');
    return {
      name,
      type: { content: withPart({ ...NO_CONTENT, isMixed: true }, key!, name.uri, STRING, true) },
      isNillable,
    };
  }

  private wrapper(group: Group, parentUri: string): Particle {
    const name = nameIn(group.name!, parentUri);
    const content = withoutAmbiguity(this.ofGroup(group, name.uri), this.around.warn);
    const { text } = group;
    const isRequired =
      content.attributes.some((attribute) => attribute.isRequired) ||
      content.particles.some(({ min }) => min > 0) ||
      (text?.kind === 'text' && !text.build && this.around.factsOf(this.plan, text).occurs().min > 0);
    const isBare = content.text && content.attributes.length === 0 && !content.hasAnyAttribute;
    return {
      elements: [{ name, type: isBare ? content.text! : { content } }],
      min: Number(isRequired),
      max: 1,
      label: name.local,
    };
  }
}

/** What {@link Surroundings.typeOf} says of a class that writes itself. */
export const HAS_BUILDER = 'holds a class with a builder of its own';

export function isNilItself(plan: ClassPlan | undefined): boolean {
  return plan !== undefined && [plan, ...plan.subtypes].some(({ nil }) => nil);
}
