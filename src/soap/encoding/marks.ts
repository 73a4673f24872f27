import type { QName } from '../../converters/qname';
import { quote } from '../../errors/describe';
import { XmlDefinitionError } from '../../errors/xml-error';
import type { AnyClass } from '../../metadata/class';
import type { ClassPlan } from '../../metadata/plan';
import { isNCName } from '../../xml/names';
import { XSD_NAMESPACE } from '../../xml/namespaces';
import { versionOf } from '../versions';

/** The options of `@SoapMessage`. */
export interface SoapMessageOptions {
  /** Its element wraps the parts of an RPC message, which are then read in any namespace. */
  rpc?: boolean;
  /** It is the reply of an RPC, and so is read under any name. Default: whether its name ends in `Response`. */
  reply?: boolean;
  /** It is read and written in SOAP encoding. */
  encoded?: boolean;
}

/** The options of `@SoapType`. A type name is `{uri}local`, or a bare name for a type of XML Schema. */
export interface SoapTypeOptions {
  /** The `xsi:type` of its elements. */
  name?: string;
  /** It is an array, and its one list holds the items. */
  array?: boolean;
  /** The `xsi:type` of each scalar child, by element name. Without one, a converter of `xs` gives its own. */
  fields?: Readonly<Record<string, string>>;
}

interface TypeMark {
  name: QName | undefined;
  isArray: boolean;
  fields: ReadonlyMap<string, QName>;
}

const messages = new WeakMap<AnyClass, SoapMessageOptions>();
const types = new WeakMap<AnyClass, TypeMark>();

/**
 * Says how a root class travels in an envelope.
 *
 * @example
 * \@SoapMessage({ rpc: true, encoded: true }) \@XmlRoot('add', { namespace }) class Add {}
 */
export function SoapMessage(options: SoapMessageOptions): (target: AnyClass) => void {
  return (target) => void messages.set(target, options);
}

/**
 * Gives the type names that SOAP encoding writes for a class. A literal message has no use for them.
 *
 * @example
 * \@SoapType({ name: '{urn:shop}Line', fields: { quantity: 'int' } }) class Line {}
 */
export function SoapType({ name, array, fields = {} }: SoapTypeOptions): (target: AnyClass) => void {
  return (target) =>
    void types.set(target, {
      name: name === undefined ? undefined : typeName(name, target),
      isArray: array === true,
      fields: new Map(Object.entries(fields).map(([local, type]) => [local, typeName(type, target)])),
    });
}

function typeName(text: string, target: AnyClass): QName {
  const [, uri = XSD_NAMESPACE, local] = /^(?:\{(.*)\})?(.*)$/s.exec(text)!;
  if (isNCName(local)) return { uri, local };
  throw new XmlDefinitionError(
    `The @SoapType of ${target.name} has the type name ${quote(text)}. Write '{uri}local', or one such as 'int'.`,
  );
}

function nearest<T>(marks: WeakMap<AnyClass, T>, { target }: ClassPlan): T | undefined {
  let owner: AnyClass | null = target;
  while (owner && !marks.has(owner)) owner = Object.getPrototypeOf(owner) as AnyClass | null;
  return owner ? marks.get(owner) : undefined;
}

export const messageMarkOf = (plan: ClassPlan): SoapMessageOptions | undefined => nearest(messages, plan);

export const typeMarkOf = (plan: ClassPlan): TypeMark | undefined => nearest(types, plan);

/** Whether a class maps all the parts of a body, because its root is SOAP's own `Body`. */
export function mapsWholeBody({ root }: ClassPlan): boolean {
  return root?.name.local === 'Body' && versionOf(root.name.uri ?? '') !== undefined;
}
