import type { FactoryProvider, ModuleMetadata, Type } from '@nestjs/common';
import type { EncodeOptions } from '../encode/options';
import type { XmlBodyOptions } from './body/options';
import type { PromisedSchema } from './body/promised-schema';

/** The token of the options of `forRoot`. It is the same in the CommonJS and the ES module build. */
export const MODULE_OPTIONS = Symbol.for('saxbind.nest.options');

/** The options of `@XmlResponse`, over the module's `encode`. */
export interface XmlResponseOptions extends Omit<EncodeOptions, 'schema'> {
  /** Checks an XML answer before it is sent. It may be the promise that `loadSchema` returns. */
  schema?: PromisedSchema;
  /** The media type of an XML answer, such as `application/atom+xml`, with a charset if need be. Default `application/xml`. */
  contentType?: string;
  /** Lets the named class shape the answer in both formats, at every depth, whatever the handler returns. */
  exact?: boolean;
  /** Whether class-transformer's decorators hold for this answer, if not as the module says. */
  classTransformer?: boolean;
  /** `false` answers XML, whatever the client prefers. */
  json?: boolean;
}

/** The options of `@XmlResponse([Class])`. */
export interface XmlListResponseOptions extends Omit<XmlResponseOptions, 'root'> {
  /** The name of the element that holds the items. */
  root: string;
}

/** The options of `XmlModule.forRoot`. The decode options among them apply to every body. */
export interface XmlModuleOptions extends Omit<XmlBodyOptions, 'schema'> {
  /** How answers are written. */
  encode?: EncodeOptions;
  /** Lets the class that `@XmlResponse` names shape each answer. Without it, what that class lacks is sent, and logged once. */
  exact?: boolean;
  /**
   * `true` makes `@Exclude`, `@Expose` groups and `@Transform` hold for XML as for JSON, in both directions. Unset, a
   * mapped property that they would hide is logged at start-up. `false` ignores them in silence.
   */
  classTransformer?: boolean;
  /** `'negotiate'` answers any `HttpException` of an XML route with a problem document in XML, if the client prefers XML. */
  errors?: 'negotiate';
}

/** How a client is made available. */
export interface XmlClientRegistration {
  /** The name for `@InjectXmlClient`. Without one, the client is injected by its class, `XmlClient`. */
  name?: string;
  /** Makes it available in every module, and not only in the one that imports it. */
  isGlobal?: boolean;
}

/** A provider that gives options, for `useClass` and `useExisting`. */
export interface XmlOptionsFactory<Options> {
  createXmlOptions(): Options | Promise<Options>;
}

/** Options that come from other providers. */
export type XmlAsyncOptions<Options> = Pick<ModuleMetadata, 'imports'> &
  (
    | Pick<FactoryProvider<Options>, 'useFactory' | 'inject'>
    | { useClass: Type<XmlOptionsFactory<Options>> }
    | { useExisting: Type<XmlOptionsFactory<Options>> }
  );
