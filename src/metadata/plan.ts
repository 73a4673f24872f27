import type { Converter } from '../converters/converter';
import type { AnyClass } from './class';
import type { PropertyBuilder } from './options';

/** The name of an element or attribute, and the namespaces that it is read from. */
export interface XmlName {
  local: string;
  /** Where it is written. `undefined` is the namespace of the parent element. */
  uri: string | undefined;
  prefix: string | undefined;
  /** Beside `uri`, it is read from no other namespace, from no namespace at all, or from any. */
  alsoReads: 'nothing' | 'unqualified' | 'any';
}

/** How a scalar's text is read and written. */
export interface ScalarPlan {
  converter: Converter<unknown>;
  /** A text whose length is within these is its own value. */
  plainFrom: number;
  plainTo: number;
  trims: boolean;
  acceptsEmpty: boolean;
  cdata: boolean;
  /** The value is the element's content as XML text. Its converter is that of strings. */
  raw: boolean;
}

/** One child element that a property takes. It has either `scalar` or `embed`. */
export interface ElementPlan {
  name: XmlName;
  property: PropertyPlan;
  /** Its number among the elements of its class. */
  index: number;
  /** In a choice, the `kind` of its values. */
  kind: string | undefined;
  scalar: ScalarPlan | undefined;
  embed: ClassPlan | undefined;
  nillable: boolean;
  /** Set if the element's text is a document of `embed`, to the way that it is written. */
  escaped: 'text' | 'cdata' | undefined;
  /** Set by `keepTypes`. Writes a value with the `xsi:type` that it was read with, and tells whether it had one. */
  writeNoted?(out: object, step: object, value: unknown, index: number, site: object): boolean;
}

/** An attribute of an element, or a child of it that holds text. */
export interface Part {
  isAttribute: boolean;
  name: XmlName;
}

/** Where the entries of an `@XmlMap` have their keys and values. */
export interface MapPlan {
  /** Without one, the element's name is {@link ANY_NAME}, and the key is the local name that it has. */
  key: Part | undefined;
  /** Without one, the value is the entry's element itself. */
  value: Part | undefined;
  /** The dictionary is a `Map`, and not a record. */
  isMap: boolean;
}

/** Where the name of an element's class stands, in place of `xsi:type`. */
export interface Discriminator extends Part {
  /** The property that maps it too, if one does. */
  property: PropertyPlan | undefined;
}

/** One mapped property. */
export interface PropertyPlan {
  role: 'attribute' | 'anyAttributes' | 'text' | 'elements';
  key: string;
  /** `Class.property`, for messages. */
  label: string;
  /** Its number in its class. */
  index: number;
  /** The element that holds it: the class's own, or a wrapper. */
  group: Group;
  many: boolean;
  /** Its values are `{ kind, value }`. */
  isChoice: boolean;
  /** By the option, by `@IsOptional()` or by an initialiser. */
  optional: boolean;
  /** By the option or by `@IsOptional()`, which for a list also leaves out an empty wrapper. */
  declaredOptional: boolean;
  hasInitialiser: boolean;
  /** What the constructor puts there is not to stay when the property is absent. */
  clearsWhenAbsent: boolean;
  /** A list or map that is `undefined` when it is absent. */
  keepsAbsent: boolean;
  /** Its rules are not run when it is absent. With `@IsOptional()`, that rule and its groups decide. */
  skipsRulesWhenAbsent: boolean;
  /** A rule may find fault with one of its items, so their places are kept. */
  hasItemRules: boolean;
  /** Its absence is an issue, or something must then be put into the instance. */
  mindsAbsence: boolean;
  /** It takes elements of more than one name, so that their numbers are not those of its items. */
  mixesNames: boolean;
  /** A getter without a setter, which is written and not read. */
  isComputed: boolean;
  build: PropertyBuilder | undefined;
  /** Of an attribute. */
  name: XmlName | undefined;
  /** Of an attribute or a text. */
  scalar: ScalarPlan | undefined;
  elements: ElementPlan[];
  /** Of an `@XmlMap`, which is not `many`. Its one element has the name of an entry and the type of a value. */
  map: MapPlan | undefined;
}

/** What one element holds: the element of a class, or a wrapper inside it. */
export interface Group extends Guesses {
  role: 'group';
  /** A wrapper's name, and the group around it. */
  name: XmlName | undefined;
  parent: Group | undefined;
  /** Attribute properties, and then the rest, each in the order of writing. */
  attributes: PropertyPlan[];
  content: (PropertyPlan | Group)[];
  /** By local name or alias, for reading. */
  attributesByName: Map<string, PropertyPlan[]>;
  childrenByName: Map<string, (ElementPlan | Group)[]>;
  /** What was last found under each local name, and for an attribute under `@` and its name. */
  sightings: Map<string, Sighting>;
  anyAttributes: PropertyPlan | undefined;
  anyElements: PropertyPlan | undefined;
  /** The `@XmlText` property, or the choice that takes mixed content. */
  text: PropertyPlan | undefined;
}

/** What most children are, which lets a reader leave out the questions that only rarer mappings raise. */
export const enum Shortcut {
  none,
  /** Text for a converter. */
  scalar,
  /** A wrapper that maps no text. */
  wrapper,
  /** An instance that `new` makes of the class that is declared, unless it has an `xsi:` attribute. */
  instance,
  /** The same, of a class that maps its text, such as an amount with a currency. */
  instanceWithText,
}

/** The last two things that came at one place: first in an element, or after a certain attribute or child. */
export interface Guesses {
  next: Sighting | undefined;
  other: Sighting | undefined;
}

/**
 * A child, an attribute or a text as documents have had it, and what maps it. It repeats all that the common way asks of
 * the plans: with a large schema, each object that need not be looked at is a cache miss less.
 */
export interface Sighting extends Guesses {
  local: string;
  uri: string;
  /** For an attribute it is {@link IN_TAG}. It is `undefined` once another sighting has taken the name. */
  parentUri: string | undefined;
  shortcut: Shortcut;
  /** Those of its property. The index is -1 if the property needs more than to be given its values. */
  index: number;
  key: string;
  many: boolean;
  mindsAbsence: boolean;
  kind: string | undefined;
  scalar: ScalarPlan | undefined;
  /** What it holds: the group of its class, or a wrapper. */
  inner: Group | undefined;
  /** Those of the class that it embeds. */
  target: AnyClass | undefined;
  minded: number;
  text: Sighting | undefined;
  /** What last came first in it. */
  first: Sighting | undefined;
  /** How many more times a binding is not to open it as a plain instance. */
  pause: number;
  /** The validator's last choice of rules, and the sizes of lists if that asks nothing else of the class. */
  rulesOf: unknown;
  sizes: ListSize | null | undefined;
  property: PropertyPlan | undefined;
  /** It has none if it is a wrapper, an attribute or a text. */
  element: ElementPlan | undefined;
}

/** How many items the rules of a property allow, and the same for the class's next property that has rules. */
export interface ListSize {
  key: string;
  least: number;
  most: number;
  next: ListSize | null;
}

/** Stands for the parent's namespace in the sighting of an attribute. No document can declare it. */
export const IN_TAG = '\0';

/** A class, compiled once for both directions. */
export interface ClassPlan {
  target: AnyClass;
  construct: ((data: Instance) => unknown) | undefined;
  /** Set if the class has no `construct` and its constructor throws without arguments. It can then only be written. */
  refusal: Error | undefined;
  root:
    | {
        name: XmlName;
        prefixes: Readonly<Record<string, string>>;
        strict: boolean | undefined;
        namespaceAliases: Readonly<Record<string, string>> | undefined;
      }
    | undefined;
  /** The class that has the `@XmlRoot`, which may be a base class. */
  rootOwner: AnyClass | undefined;
  /** Its name in `xsi:type`, and whether `@XmlType` gave it. */
  typeName: XmlName & { isDeclared: boolean };
  isAbstract: boolean;
  /** Every subclass that `xsi:type` may pick. */
  subtypes: ClassPlan[];
  /** Its own or a base class's. Its value for this class is `typeName.local`. */
  discriminator: Discriminator | undefined;
  group: Group;
  properties: PropertyPlan[];
  propertiesByKey: Map<string, PropertyPlan>;
  /** How many of its properties have `mindsAbsence`. */
  minded: number;
  elementCount: number;
  /** An attribute property that maps `xsi:nil` itself, so that a nil element can keep its other attributes. */
  nil: PropertyPlan | undefined;
  /** Set by `keepTypes`. Declares the prefixes that an instance was read with, and gives its `xsi:type`. */
  applyNote:
    | ((
        instance: Instance,
        local: string,
        tag: { declare(prefix: string, uri: string): void },
      ) => XmlName | undefined)
    | undefined;
  /** The validator keeps here what it last worked out for the class, and for which choice of rules. */
  checks: { rulesOf: unknown } | undefined;
}

/** The kinds of choice values that are not elements of their own. */
export const TEXT_KIND = '#text';
export const ANY_KIND = '#any';

/** The name of a map's entries when their own names are the keys. The map is then its group's `anyElements`. */
export const ANY_NAME = '*';

/** A mapped instance, as the plans see it. */
export type Instance = Record<string, unknown>;

export function isGroup(entry: ElementPlan | PropertyPlan | Group): entry is Group {
  return (entry as Group).role === 'group';
}
