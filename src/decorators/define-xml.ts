import { XmlDefinitionError } from '../errors/xml-error';
import type { AnyClass, InstanceOf } from '../metadata/class';
import { rootOwnerOf } from '../metadata/class-names';
import type { CheckOptions, RootOptions, TypeOptions } from '../metadata/options';
import { editRecord, readRecord } from '../metadata/registry';
import { keepingInheritedRules } from '../metadata/rule-keys';
import { recordCheck } from './record';

type Decorator<T, Key> = (target: T, key: Key) => void;

/** What {@link defineXml} takes: the class decorators as options, and the property decorators by key. */
export interface XmlDefinition<T> extends Omit<RootOptions, 'check'>, CheckOptions<T> {
  /** The name of the root element, if the class can be a document. */
  root?: string;
  /** The options of `@XmlType`. */
  type?: TypeOptions;
  /** In the order of writing. A list may hold a mapping and class-validator's rules. */
  properties?: { [Key in keyof T & string]?: Decorator<T, Key> | readonly Decorator<T, Key>[] };
}

/**
 * Maps a class without decorator syntax: one that is not yours to edit, or from plain JavaScript. On a class that is
 * mapped already, such as a generated one, it adds to the mapping and keeps all that it does not name.
 *
 * @example
 * defineXml(User, { root: 'user', properties: { id: XmlAttr({ type: String }), age: [XmlField({ type: Number }), Min(0)] } });
 */
export function defineXml<C extends AnyClass>(target: C, definition: XmlDefinition<InstanceOf<C>>): C {
  const { root, type, check, properties = {}, namespace, construct, ...ofRoot } = definition;
  const record = editRecord(target);
  if (root !== undefined) {
    record.root = over(record.root, { ...ofRoot, namespace, construct, name: root });
  } else if (Object.keys(ofRoot).length > 0) {
    const owner = rootOwnerOf(target);
    if (owner)
      record.root = over(record.root ?? { ...readRecord(owner).root!, construct: undefined }, ofRoot);
  }
  if (type || root === undefined) record.type = over(over(record.type, { namespace, construct }), type ?? {});
  recordCheck(target, type?.check);
  recordCheck(target, check);
  for (const [key, given] of Object.entries(properties)) defineProperty(target, key, [given].flat());
  return target;
}

/** Records such as `prefixes` are merged too, and `undefined` changes nothing. */
function over<T extends object>(known: T | undefined, added: Partial<T>): T {
  const merged: Record<string, unknown> = { ...known };
  for (const [name, value] of Object.entries(added)) {
    const isRecord = name === 'prefixes' || name === 'namespaceAliases';
    if (value !== undefined) merged[name] = isRecord ? { ...(merged[name] as object), ...value } : value;
  }
  return merged as T;
}

function defineProperty(target: AnyClass, key: string, decorators: unknown[]): void {
  const { properties } = editRecord(target);
  const earlier = properties.findIndex((property) => property.key === key);
  const count = properties.length;
  keepingInheritedRules(target, key, () => {
    for (const decorator of decorators) {
      if (typeof decorator !== 'function')
        throw new XmlDefinitionError(
          `${target.name}.${key} needs a decorator. Write ${key}: XmlField({ type: String }).`,
        );
      decorator(target.prototype, key);
    }
  });
  // A new mapping takes the place of the old one, in the order of writing too.
  if (earlier >= 0 && properties.length > count) [properties[earlier]] = properties.splice(count, 1);
}
