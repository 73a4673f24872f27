/** An entity as the DTD declares it. An internal one has `text`, an external one a `systemId`. */
export interface Entity {
  name: string;
  text?: string;
  systemId?: string;
  publicId?: string;
  base?: string;
  unparsed: boolean;
  /** How many nodes each use of it makes, once that has been counted. */
  nodes?: number;
  /** It is the external subset, which is read as a parameter entity is. */
  isSubset?: boolean;
  /** Declared in the external subset or in a parameter entity, where a standalone document may not look. */
  declaredOutside: boolean;
}

/** The attribute declarations of one element. */
export interface AttributeList {
  /** For each declared attribute, whether its spaces collapse, as those of every type but CDATA do. */
  collapses: Map<string, boolean>;
  /** `expansion` is how much of the value came from entities. */
  defaults: { name: string; value: string; expansion: number }[];
}

/** A notation that the DTD declares. */
export interface XmlNotation {
  name: string;
  publicId: string | undefined;
  systemId: string | undefined;
}

/** A document type declaration. */
export interface XmlDoctype {
  name: string;
  publicId: string | undefined;
  systemId: string | undefined;
  /** The text between `[` and `]`. */
  internalSubset: string | undefined;
  notations: XmlNotation[];
}

/** What a document's DTD has declared so far. */
export class Dtd {
  readonly entities = new Map<string, Entity>();
  readonly parameterEntities = new Map<string, Entity>();
  readonly attributeLists = new Map<string, AttributeList>();
  readonly notations: XmlNotation[] = [];
  standalone = false;
  /** Whether it has an external subset or refers to a parameter entity. */
  isOpen = false;
  /** The first external part that was not read. */
  unread: string | undefined;
}
