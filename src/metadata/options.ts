import type { EnumType } from '../converters/enumeration';
import type { ScalarType } from '../converters/scalar-type';
import type { AnyClass } from './class';

/** A namespace URI, with or without the prefix to write it under. `''` is none, and `'*'` is any. */
export type Namespace = string | { readonly uri: string; readonly prefix?: string };

/** An enclosing element that needs no class. */
export type Wrapper = string | { readonly name: string; readonly namespace?: Namespace };

/** The `type` option: a scalar type, or one in `[ ]` for a repeated element. */
export type FieldType = ScalarType | readonly [ScalarType];

/** Writes a property in place of its derived form. What it returns goes through `build`. */
// A decorator's options are typed before its property is known, so `unknown` would make every callback cast.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type PropertyBuilder = (value: any, owner: any) => unknown;

/** The option of a class whose constructor needs arguments. */
export interface ConstructOptions {
  /**
   * Makes the instance from the values by property name, for `decode` and `create`. A subclass needs its own.
   *
   * @example
   * @XmlRoot('money', { construct: (data) => Money.of(data.amount, data.currency) })
   */
  // As for a builder, the class is not known yet.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  construct?: (data: any) => unknown;
}

/** Reports what a `check` finds, as a `rule` issue at the property that it names, or else at the element. */
export type Fail<T = Record<string, unknown>> = (
  message: string,
  about?: {
    /** The `rule` of the issue. Default `'check'`. */
    rule?: string;
    /** A key, or a way that starts with one, such as `lines[1].quantity`. */
    property?: `${keyof T & string}${'' | `.${string}` | `[${string}`}`;
  },
) => void;

/** The option of a class with a rule across its properties. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export interface CheckOptions<T = any> {
  /**
   * Judges the whole instance wherever rules run, unless it has a missing or unreadable value. It adds to the checks of
   * base classes, and to earlier ones.
   *
   * @example
   * @XmlRoot('trip', { check: (trip: Trip, fail) => trip.to < trip.from && fail('it ends too early', { property: 'to' }) })
   */
  check?: (instance: T, fail: Fail<T>) => unknown;
}

export type Check = NonNullable<CheckOptions['check']>;

/** The options of `@XmlRoot`. */
export interface RootOptions extends ConstructOptions, CheckOptions {
  /** Without one, the root matches in any namespace and is written in none. */
  namespace?: Namespace;
  /** `{ prefix: uri }`, declared on the root when writing. */
  prefixes?: Readonly<Record<string, string>>;
  /** Makes each unknown element, attribute and text an issue. */
  strict?: boolean;
  /** `{ found: mapped }`: a document's namespaces that are read as the classes' own. */
  namespaceAliases?: Readonly<Record<string, string>>;
}

/** The options of `@XmlType`. */
export interface TypeOptions extends ConstructOptions, CheckOptions {
  /** The name in `xsi:type` or in the discriminator. Default: the class's name. */
  name?: string;
  /** The namespace of that name, and of the class's child elements. */
  namespace?: Namespace;
  /** The subclasses that `xsi:type` may pick. Their own subtypes count too. */
  subtypes?: () => readonly AnyClass[];
  /** Only its subtypes can be read, so an element without `xsi:type` is an issue. */
  abstract?: boolean;
  /** Where a subtype's name stands in place of `xsi:type`: `'@type'` for an attribute, or `'kind'` for a child. */
  discriminator?: string;
}

/** The options of every property decorator. */
export interface PropertyOptions {
  /** May be absent. `@IsOptional()` or an initialiser says the same. */
  optional?: boolean;
  /** For a list or a map: it is optional, and `undefined` when the document has neither an item nor its wrapper. */
  keepAbsent?: boolean;
  /** Enclosing elements, outermost first. Properties may share them. */
  wrapper?: Wrapper | readonly Wrapper[];
  /** Writes this property in place of the derived form. */
  build?: PropertyBuilder;
}

/** The options that name an element or attribute. */
export interface NameOptions {
  /** The local name. Default: the property's name, or an embedded class's `@XmlRoot` name. */
  name?: string;
  namespace?: Namespace;
}

/** The option that gives an element or attribute further names. */
export interface AliasOptions {
  /** Other local names that it is read under. `name` is the one that is written. */
  aliases?: readonly string[];
}

/** The options that say how text becomes a value. */
export interface ScalarOptions<T = FieldType, E = EnumType> {
  /** Default: the property's declared type, or else that of its initialiser. */
  type?: T;
  /** A TypeScript enum, or the allowed values. */
  enum?: E;
  /** Trims a string. Every other type ignores the whitespace around it anyway. */
  trim?: boolean;
}

/** The options of `@XmlAttr`. */
export interface AttributeOptions<T = ScalarType, E = EnumType>
  extends PropertyOptions, NameOptions, AliasOptions, ScalarOptions<T, E> {}

/** The options of `@XmlText`. */
export interface TextOptions<T = ScalarType, E = EnumType, Raw = boolean>
  extends PropertyOptions, ScalarOptions<T, E> {
  /** Writes the text as CDATA. */
  cdata?: boolean;
  /** The value is the element's content as XML text, markup and all. */
  raw?: Raw;
}

/** The options of every decorator that maps one name of child element. */
export interface ElementOptions extends PropertyOptions, NameOptions, AliasOptions {
  /** `xsi:nil="true"` reads as `null`, and `null` writes as it. */
  nillable?: boolean;
}

/** The options of `@XmlEmbedsOne` and `@XmlEmbedsMany`. */
export interface EmbedOptions extends ElementOptions {
  /** The element's text, escaped or in CDATA, is a document of the class. */
  escaped?: boolean;
  /** Writes an escaped document as CDATA. */
  cdata?: boolean;
}

/** The options of `@XmlField`. */
export interface FieldOptions<T = FieldType, E = EnumType, Raw = boolean>
  extends ElementOptions, TextOptions<T, E, Raw> {}

/** The options of `@XmlMap`. Without `type`, `enum` or `embed`, the values are strings. */
export interface MapOptions<T = ScalarType, E = EnumType, C = AnyClass>
  extends PropertyOptions, ScalarOptions<T, E>, Pick<FieldOptions, 'namespace' | 'nillable' | 'cdata'> {
  /** Where an entry's key is: `'@name'` for an attribute, or `'name'` for a child. */
  key?: string;
  /** Where its value is, in the same form. Default: the entry's element itself. */
  value?: string;
  /** The class of the values. */
  embed?: () => C;
}

/** The options of `@XmlAny`. */
export interface AnyOptions extends Pick<PropertyOptions, 'wrapper'> {
  /** It also takes the second element of a property that holds one, which is otherwise a `repeated` issue. */
  repeats?: boolean;
}

/** The options of `@XmlChoice`. */
export interface ChoiceOptions<Many = boolean> extends PropertyOptions {
  /** Takes all the children that match, in document order. */
  many?: Many;
  /** The namespace of the cases that have none of their own. */
  namespace?: Namespace;
}

/** One case of a choice, written out. */
export interface CaseOptions
  extends NameOptions, ScalarOptions<ScalarType>, Pick<FieldOptions, 'nillable' | 'cdata'> {
  embed?: () => AnyClass;
}

/** The cases of a choice by kind. `'#text': String` takes the text between them, and `'#any': true` every other element. */
export type Cases = Readonly<Record<string, ScalarType | CaseOptions | true>>;
