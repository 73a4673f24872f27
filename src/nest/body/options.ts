import type { DecodeEachOptions } from '../../decode/each-options';
import type { DecodeOptions } from '../../decode/options';
import type { XmlValidationError } from '../../errors/xml-error';
import type { PromisedSchema } from './promised-schema';

/** The `groups` and `version` that class-transformer's decorators are chosen by, as in a `ValidationPipe`'s `transformOptions`. */
export interface TransformSelection {
  groups?: string[];
  version?: number;
}

/** The options of every way to receive a document. */
export interface ReceiveOptions extends Omit<DecodeOptions, 'contentType' | 'signal' | 'schema'> {
  /** The largest body after decompression, in bytes or as `'1mb'` (the default); for a streamed body, the longest record. */
  limit?: number | string;
  /** Whether class-transformer's `@Exclude`, `@Expose` groups and `@Transform` hold for what is received. */
  classTransformer?: boolean | TransformSelection;
}

/** Those of a whole XML document, outside SOAP. */
export interface DocumentOptions extends ReceiveOptions {
  /** Checks an XML document before it is mapped. It may be the promise that `loadSchema` returns. */
  schema?: PromisedSchema;
}

/** The options of `@XmlBody`, over those of the module. */
export interface XmlBodyOptions extends DocumentOptions {
  /** Takes JSON too, as the same validated instance and with the same problem document. */
  json?: boolean;
  /** More request types to read as XML, such as `text/plain`. */
  mediaTypes?: readonly string[];
  /** Reads the bytes into `request.rawBody` before the guards run. Default: the `rawBody` option of the application. */
  rawBody?: boolean;
}

/** The options of `ParseXmlPipe`, over those of the module. */
export interface ParseXmlOptions extends DocumentOptions {
  /** An absent value stays `undefined`, and is no issue. */
  optional?: boolean;
}

/** The options of `@XmlBodyStream`, over those of the module. */
export interface XmlBodyStreamOptions
  extends Omit<XmlBodyOptions, 'schema' | 'json' | 'rawBody'>, Pick<DecodeEachOptions, 'at' | 'fragments'> {
  /** Takes the error of an invalid record, which is then skipped, and the platform's request. Without it, the answer is 400. */
  onInvalid?(error: XmlValidationError, request: unknown): unknown;
}
