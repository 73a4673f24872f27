export type { Converter, FormatContext, ParseContext } from './converters/converter';
export { formats } from './converters/formats';
export type { QName } from './converters/qname';
export { xs } from './converters/xs';
export { decode, decodeAsync, type DecodeResult, safeDecode } from './decode/decode';
export { decodeEach } from './decode/decode-each';
export type { DecodeEachOptions } from './decode/each-options';
export type { DecodeOptions } from './decode/options';
export { standardSchema, type XmlStandardSchema } from './decode/standard-schema';
export { XmlAny, XmlAnyAttr } from './decorators/any-decorators';
export { type ChoiceOf, XmlChoice } from './decorators/choice-decorator';
export { XmlRoot, XmlType } from './decorators/class-decorators';
export { defineXml, type XmlDefinition } from './decorators/define-xml';
export { XmlEmbedsMany, XmlEmbedsOne } from './decorators/embed-decorators';
export type { Relation } from './decorators/fits';
export { XmlMap } from './decorators/map-decorator';
export { XmlAttr, XmlField, XmlText } from './decorators/scalar-decorators';
export { build } from './encode/builder/build';
export { registerBuilder, toXml } from './encode/builder/builders';
export { cdata, comment, element, processingInstruction, reference } from './encode/builder/node-helpers';
export { XmlBuilder } from './encode/builder/xml-builder';
export { encode } from './encode/encode';
export { encodeBytes } from './encode/encode-bytes';
export { encodeStream } from './encode/encode-stream';
export type { EncodeOptions, EncodeStreamOptions } from './encode/options';
export { render } from './encode/render';
export type { TolerableCode } from './errors/tolerate';
export {
  XmlDefinitionError,
  XmlError,
  XmlLimitError,
  XmlSyntaxError,
  XmlValidationError,
} from './errors/xml-error';
export type { XmlIssue, XmlIssueCode } from './errors/xml-issue';
export type { Limits } from './input/limits';
export type { ExternalRequest, ExternalResolver, ReadOptions, XmlInput } from './input/read-options';
export type { XmlSource } from './input/source';
export { create, type CreateOptions } from './metadata/create';
export type { Init } from './metadata/init';
export type { Fail, Namespace } from './metadata/options';
export { type ContentOptions, contentOf, type InstanceContent } from './preserve/content-of';
export { metaOf, type XmlAncestor, type XmlMeta } from './preserve/meta';
export { keepTypes } from './preserve/types/keep-types';
export type { XmlSchema } from './sax/schema-check';
export type { RuleOptions } from './validation/options';
export type { RenderOptions } from './write/options';
export type {
  XmlAttribute,
  XmlCdata,
  XmlComment,
  XmlContent,
  XmlElement,
  XmlNode,
  XmlProcessingInstruction,
  XmlReference,
} from './xml/nodes';
