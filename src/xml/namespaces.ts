import { isNCName } from './names';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** The prefix that an attribute declares, `''` for the default namespace, or `undefined` if it is no declaration. */
export function declaredPrefix(attribute: string): string | undefined {
  if (attribute.charCodeAt(0) !== 0x78 || !attribute.startsWith('xmlns')) return undefined;
  if (attribute.length === 5) return '';
  return attribute[5] === ':' && attribute.length > 6 ? attribute.slice(6) : undefined;
}

/** The attribute that declares a prefix. */
export function declarationName(prefix: string): string {
  return prefix === '' ? 'xmlns' : `xmlns:${prefix}`;
}

/** Why a prefix cannot be bound to a URI, if it cannot. https://www.w3.org/TR/xml-names/#ns-decl */
export function bindingFault(prefix: string, uri: string): string | undefined {
  if (prefix !== '' && !isNCName(prefix)) return `"${prefix}" is not a valid namespace prefix`;
  if (prefix === 'xmlns' || uri === XMLNS_NAMESPACE)
    return 'the prefix xmlns and its namespace cannot be declared';
  if ((prefix === 'xml') !== (uri === XML_NAMESPACE))
    return `the prefix xml and ${XML_NAMESPACE} belong to each other`;
  if (prefix !== '' && uri === '') return `the prefix ${prefix} cannot be bound to an empty namespace`;
  return undefined;
}

/** `xsi:type` and `xsi:nil` tell how an element is read and written, so they are no data of its own. */
export function isInstruction(uri: string, local: string): boolean {
  return uri === XSI_NAMESPACE && (local === 'type' || local === 'nil');
}
