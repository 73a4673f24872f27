import type { PropertyOptions } from '../metadata/options';
import type { XmlElement } from '../xml/nodes';
import type { XmlPropertyDecorator } from './fits';
import { recordProperty } from './record';

/** Takes the child elements that nothing else maps. Each declares the namespaces that it uses, so it can be written anywhere. */
export function XmlAny(
  options: Pick<PropertyOptions, 'wrapper'> = {},
): XmlPropertyDecorator<XmlElement, true> {
  return recordProperty({ decorator: 'XmlAny', options });
}

/** Takes the attributes that nothing else maps, keyed `local` or `{uri}local`. */
export function XmlAnyAttr(
  options: Pick<PropertyOptions, 'wrapper'> = {},
): XmlPropertyDecorator<Record<string, string>> {
  return recordProperty({ decorator: 'XmlAnyAttr', options });
}
