import type { AnyOptions, PropertyOptions } from '../metadata/options';
import type { XmlElement } from '../xml/nodes';
import type { Each, XmlPropertyDecorator } from './fits';
import { recordProperty } from './record';

/**
 * Takes the child elements that nothing else maps. Each declares the namespaces that it uses, so it can be written anywhere,
 * and `decode` reads it. For writing, the list may also hold instances of root classes.
 */
export function XmlAny(options: AnyOptions = {}): XmlPropertyDecorator<Each<XmlElement>, true> {
  return recordProperty({ decorator: 'XmlAny', options });
}

/** Takes the attributes that nothing else maps, keyed `local` or `{uri}local`. */
export function XmlAnyAttr(
  options: Pick<PropertyOptions, 'wrapper'> = {},
): XmlPropertyDecorator<Record<string, string>> {
  return recordProperty({ decorator: 'XmlAnyAttr', options });
}
