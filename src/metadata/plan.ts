// What a class maps, as read-only data. Readers, writers and the validator keep what they work out from it to themselves.
import type { Converter } from '../converters/converter';
import type { AnyClass } from './class';
import type { Check, PropertyBuilder } from './options';

/** A class, compiled once for both directions. */
export interface ClassPlan {
  readonly target: AnyClass;
  readonly construct: ((data: Instance) => unknown) | undefined;
  /** Set if the class has no `construct` and its constructor throws without arguments. It can then only be written. */
  readonly refusal: Error | undefined;
  /** Its rules over a whole instance, those of its bases first. */
  readonly checks: readonly Check[];
  readonly root: RootPlan | undefined;
  /** The class that has the `@XmlRoot`, which may be a base class. */
  readonly rootOwner: AnyClass | undefined;
  /** Its name in `xsi:type`, and whether `@XmlType` gave it. */
  readonly typeName: XmlName & { readonly isDeclared: boolean };
  readonly isAbstract: boolean;
  /** Every subclass that `xsi:type` may pick. */
  readonly subtypes: readonly ClassPlan[];
  /** Its own or a base class's. Its value for this class is `typeName.local`. */
  readonly discriminator: Discriminator | undefined;
  readonly group: Group;
  readonly properties: readonly PropertyPlan[];
  readonly propertiesByKey: ReadonlyMap<string, PropertyPlan>;
  /** The property that maps `xsi:nil` itself, so that a nil element can keep its other attributes. */
  readonly nil: AttributeProperty | undefined;
}

export interface RootPlan {
  readonly name: XmlName;
  readonly prefixes: Readonly<Record<string, string>>;
  readonly strict: boolean | undefined;
  readonly namespaceAliases: Readonly<Record<string, string>> | undefined;
}

/** What one element holds: the element of a class, or a wrapper inside it. */
export interface Group {
  readonly kind: 'group';
  /** A wrapper's name, and the group around it. */
  readonly name: XmlName | undefined;
  readonly parent: Group | undefined;
  /** Each in the order of writing. */
  readonly attributes: readonly StartTagProperty[];
  readonly content: readonly (ContentProperty | Group)[];
  /** By local name or alias. */
  readonly attributesByName: ReadonlyMap<string, readonly AttributeProperty[]>;
  readonly childrenByName: ReadonlyMap<string, readonly (ElementPlan | Group)[]>;
  /** The properties that take its text, and the attributes and the children that no other maps. */
  readonly text: TextProperty | ChoiceProperty | undefined;
  readonly anyAttributes: Property<'anyAttributes'> | undefined;
  readonly anyElements: Property<'any'> | ChoiceProperty | MapProperty | undefined;
  /** Whether `anyElements` also takes the second element of a property that holds one. */
  readonly takesRepeats: boolean;
}

/** One mapped property. Each decorator has its kind. */
export type PropertyPlan = StartTagProperty | ContentProperty;
export type StartTagProperty = AttributeProperty | Property<'anyAttributes'>;
export type ContentProperty =
  TextProperty | Property<'field'> | Property<'embed'> | ChoiceProperty | MapProperty | Property<'any'>;

export type AttributeProperty = Property<'attribute'> & {
  readonly scalar: ScalarPlan;
  readonly name: XmlName;
};
export type TextProperty = Property<'text'> & { readonly scalar: ScalarPlan };
export type ChoiceProperty = Property<'choice'>;
/** Its one element has the name of an entry and the type of a value. */
export type MapProperty = Property<'map'> & { readonly map: MapPlan };

/** What every kind of property has. */
export interface Property<Kind extends string> {
  readonly kind: Kind;
  readonly key: string;
  /** `Class.property`, for messages. */
  readonly label: string;
  /** Its number in its class. */
  readonly index: number;
  /** The element that holds it: the class's own, or a wrapper. */
  readonly group: Group;
  /** It holds a list. */
  readonly many: boolean;
  /** The child elements that it takes by name. */
  readonly elements: readonly ElementPlan[];
  readonly absence: Absence;
  /** A rule may find fault with one of its items. */
  readonly hasItemRules: boolean;
  /** A getter without a setter, which is written and not read. */
  readonly isComputed: boolean;
  readonly build: PropertyBuilder | undefined;
}

/** What it means that a property has no value. */
export interface Absence {
  /** By an option, by `@IsOptional()` or by an initialiser. */
  readonly isAllowed: boolean;
  /** By an option or by `@IsOptional()`, which for a list also leaves out an empty wrapper. */
  readonly isDeclared: boolean;
  readonly hasInitialiser: boolean;
  /** What the constructor puts there is not to stay. */
  readonly clears: boolean;
  /** A list or a map is `undefined`, and not empty. */
  readonly staysUndefined: boolean;
  /** Its rules are not run. With `@IsOptional()`, that rule and its groups decide. */
  readonly skipsRules: boolean;
}

/** How one of a property's values stands in XML. */
export type Form =
  ScalarPlan | ElementPlan | typeof MIXED_TEXT | typeof ANY_ELEMENT | typeof ATTRIBUTE_RECORD;

/** The text between the elements of a choice. */
export const MIXED_TEXT = { kind: 'mixedText', caseName: '#text' } as const;
/** An element that is kept as a tree. */
export const ANY_ELEMENT = { kind: 'anyElement', caseName: '#any' } as const;
/** The attributes of `@XmlAnyAttr`. */
export const ATTRIBUTE_RECORD = { kind: 'attributeRecord' } as const;

/** How a scalar's text is read and written. As a form, it is an attribute's value or an element's own text. */
export interface ScalarPlan {
  readonly kind: 'scalar';
  readonly converter: Converter<unknown>;
  /** A text whose length is within these is its own value. */
  readonly plainFrom: number;
  readonly plainTo: number;
  readonly trims: boolean;
  readonly acceptsEmpty: boolean;
  readonly cdata: boolean;
  /** The value is the element's content as XML text. Its converter is that of strings. */
  readonly raw: boolean;
}

/** One child element that a property takes. */
export type ElementPlan = ElementContent & {
  readonly name: XmlName;
  readonly property: PropertyPlan;
  /** Its number among the elements of its property. */
  readonly index: number;
  /** In a choice, the `kind` of its values. */
  readonly caseName: string | undefined;
  readonly nillable: boolean;
};

export type ElementContent =
  | {
      readonly kind: 'scalarElement';
      readonly scalar: ScalarPlan;
      readonly embed?: never;
      readonly escaped?: never;
    }
  | {
      readonly kind: 'classElement';
      readonly scalar?: never;
      readonly embed: ClassPlan;
      /** Set if the element's text is a document of the class, to the way that it is written. */
      readonly escaped?: 'text' | 'cdata';
    };

/** The name of an element or attribute, and the namespaces that it is read from. */
export interface XmlName {
  readonly local: string;
  /** Where it is written. `undefined` is the namespace of the parent element. */
  readonly uri: string | undefined;
  readonly prefix: string | undefined;
  /** Beside `uri`, it is read from no other namespace, from no namespace at all, or from any. */
  readonly alsoReads: 'nothing' | 'unqualified' | 'any';
}

/** An attribute of an element, or a child of it that holds text. */
export interface Part {
  readonly isAttribute: boolean;
  readonly name: XmlName;
}

/** Where the entries of an `@XmlMap` have their keys and values. */
export interface MapPlan {
  /** Without one, the element's name is {@link ANY_NAME}, and the key is the local name that it has. */
  readonly key: Part | undefined;
  /** Without one, the value is the entry's element itself. */
  readonly value: Part | undefined;
  /** The dictionary is a record, and not a `Map`. */
  readonly isRecord: boolean;
}

/** Where the name of an element's class stands, in place of `xsi:type`. */
export interface Discriminator extends Part {
  /** The property that maps it too, if one does. */
  readonly property: PropertyPlan | undefined;
}

/** The name of a map's entries when their own names are the keys. The map is then its group's `anyElements`. */
export const ANY_NAME = '*';

/** A mapped instance, as the plans see it. */
export type Instance = Record<string, unknown>;

export function isGroup(part: Form | PropertyPlan | Group): part is Group {
  return part.kind === 'group';
}

export function isElementPlan(part: Form | Group | undefined): part is ElementPlan {
  return part?.kind === 'scalarElement' || part?.kind === 'classElement';
}
