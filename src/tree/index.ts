export { XmlError, XmlLimitError, XmlSyntaxError, XmlValidationError } from '../errors/xml-error';
export type { XmlAttribute, XmlElement, XmlNode } from '../xml/nodes';
export type { DocumentOptions, LocatedElement, LocatedNode, XmlDocument } from './document';
export { attribute, children, findAttribute, findChild, firstChild, text } from './lookups';
export { parseDocument, parseDocumentAsync } from './parse-document';
export { parseTree, type TreeOptions } from './parse-tree';
export { toObject, type XmlObject, type XmlValue } from './to-object';
