import { builderOf } from '../../encode/builder/builders';
import { classOf } from '../../metadata/class';
import type { Instance } from '../../metadata/plan';
import { planOf } from '../../metadata/plan-of';
import type { XmlElement } from '../../xml/nodes';

export function isElementNode(value: object): boolean {
  const { kind, attributes, children } = value as Partial<XmlElement>;
  return kind === 'element' && Array.isArray(attributes) && Array.isArray(children);
}

/** Whether a value can be a document as it is. */
export function isWritable(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const target = classOf(value);
  return Boolean(builderOf(value) || (target && planOf(target).root)) || isElementNode(value);
}

/** A copy with another prototype, or with some members replaced. No constructor and no setter is run. */
export function copyWith(
  value: object,
  members: Iterable<[string, unknown]>,
  prototype = Object.getPrototypeOf(value) as object | null,
): Instance {
  const copy = Object.create(prototype) as Instance;
  for (const [key, member] of [...Object.entries(value), ...members])
    Object.defineProperty(copy, key, { value: member, enumerable: true, writable: true, configurable: true });
  return copy;
}

/** Interceptors often respell keys, as `first_name` for `firstName`. */
export function keyWithoutStyle(key: string): string {
  return key.replace(/(?<=[^_-])[_-]/g, '').toLowerCase();
}
