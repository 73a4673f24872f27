import type { QName } from '../../converters/qname';
import type { Code } from '../code/code';

/** A scalar as code: what the `type` option takes, and the members of its TypeScript type. */
export interface Scalar {
  converter: Code;
  type: string[];
  /** The type without its literals, by which scalars compare. */
  primitive: string[];
  /** Its literal types, if it has only those. */
  literals?: string[];
}

/** A scalar that is exported under a name. */
export interface NamedScalar {
  name: string;
  doc: string[];
  converter: Code;
  /** The members of a union type that is exported under the same name. */
  members?: { type: string; doc: string[] }[];
}

/** A converter that the module imports, with its names there. */
export interface OwnConverter {
  module: string;
  exported: string;
  name: string;
  /** That of the type of its values. */
  typeName: string;
}

/** A child element. */
export interface Child {
  name: QName;
  value: Scalar | ClassModel;
  isNillable: boolean;
}

/** The cases of an `@XmlChoice`, which several properties may share. */
export interface Choice {
  typeName: string;
  casesName: string;
  children: Child[];
  hasText: boolean;
  hasAny: boolean;
}

/** What a property maps, and how often that occurs. */
export type Mapping = { min: number; max: number } & (
  | { kind: 'attribute'; name: QName; value: Scalar; initial?: Code }
  | { kind: 'text'; value: Scalar }
  | ({ kind: 'element' } & Child)
  | { kind: 'choice'; choice: Choice }
  | { kind: 'any'; takesRepeats: boolean }
  | { kind: 'anyAttributes' }
);

export type Property = Mapping & {
  key: string;
  doc: string[];
  /** Whether it narrows a property of a base class. */
  isRedeclared?: boolean;
};

export interface ClassModel {
  name: string;
  doc: string[];
  base?: ClassModel;
  isAbstract: boolean;
  root?: QName;
  /** Its name in `xsi:type`, if that can pick it or one of its subtypes. */
  typeName?: QName;
  /** Whether a wildcard takes children in no namespace, which a child that names no namespace would read as its own. */
  takesUnqualified?: boolean;
  /** Whether it is the wrapper of an RPC message, whether that is a request, and whether it is a message in SOAP encoding. */
  isRpc?: boolean;
  isRequest?: boolean;
  isEncoded?: boolean;
  /** The type names that SOAP encoding writes: its own, and those of its scalar children by local name. */
  soapType?: { name: QName | undefined; isArray: boolean; fields: Map<string, QName> };
  subtypes: ClassModel[];
  properties: Property[];
}

/** One operation of a SOAP binding. */
export interface Operation {
  name: string;
  doc: string[];
  action: string | undefined;
  addressingAction: string | undefined;
  /** The elements of the request's body. */
  input: ClassModel[];
  output: ClassModel | undefined;
  /** Whether the WSDL fails to say what the request holds, or the reply. */
  takesElements: boolean;
  givesElements: boolean;
  replyHeaders: ClassModel[];
  faults: ClassModel[];
}

export interface Client {
  name: string;
  doc: string[];
  address: string | undefined;
  version: '1.1' | '1.2';
  operations: Operation[];
}

export function isClass(value: Scalar | ClassModel): value is ClassModel {
  return 'properties' in value;
}

/** A class and those that it extends, nearest first. */
export function lineageOf(model: ClassModel | undefined): ClassModel[] {
  return model ? [model, ...lineageOf(model.base)] : [];
}

export function childElementsOf(mapping: Mapping): Child[] {
  return mapping.kind === 'element' ? [mapping] : mapping.kind === 'choice' ? mapping.choice.children : [];
}
