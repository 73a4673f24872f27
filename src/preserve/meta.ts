import { DEFAULT_SOURCE, type Place } from '../errors/xml-issue';
import type { AnyClass } from '../metadata/class';

/** Where an instance was read. */
export interface XmlMeta extends Place {
  /** The class that mapped it. */
  schema: AnyClass;
  source: string;
}

const metas = new WeakMap<object, XmlMeta>();

export function setMeta(
  instance: object,
  schema: AnyClass,
  { line, column }: Place,
  source = DEFAULT_SOURCE,
): void {
  metas.set(instance, { schema, source, line, column });
}

/** Where an instance was read, if it was decoded with `meta: true` or `preserve: true`. */
export function metaOf(instance: object): XmlMeta | undefined {
  return metas.get(instance);
}
