import { type DynamicModule, type InjectionToken, Module, type Provider } from '@nestjs/common';
import { XmlClient } from '../http/client';
import type { XmlClientOptions } from '../http/options';
import { parseSize } from '../http/size';
import { resolveLimits } from '../input/limits';
import { getXmlClientToken } from './client-token';
import { XmlCoreModule } from './core-module';
import {
  MODULE_OPTIONS,
  type XmlAsyncOptions,
  type XmlClientRegistration,
  type XmlModuleOptions,
  type XmlOptionsFactory,
} from './options';

/**
 * Makes `@XmlBody`, `@XmlBodyStream` and `@XmlResponse` work in the whole application, and provides clients.
 *
 * @example
 * @Module({ imports: [XmlModule.forRoot({ limit: '1mb' }), XmlModule.registerClient({ baseUrl })] })
 * class AppModule {}
 */
@Module({ imports: [XmlCoreModule] })
export class XmlModule {
  /** Sets the options of all routes. Import it once. */
  static forRoot(options: XmlModuleOptions = {}): DynamicModule {
    const providers = [{ provide: MODULE_OPTIONS, useValue: checked(options) }];
    return { module: XmlModule, providers, exports: [MODULE_OPTIONS], global: true };
  }

  /** {@link forRoot} with options from other providers. */
  static forRootAsync(source: XmlAsyncOptions<XmlModuleOptions>): DynamicModule {
    return { ...providing(MODULE_OPTIONS, source, checked), global: true };
  }

  /** Provides an `XmlClient`. */
  static registerClient({
    name,
    isGlobal,
    ...options
  }: XmlClientOptions & XmlClientRegistration = {}): DynamicModule {
    return XmlModule.registerClientAsync({ name, isGlobal, useFactory: () => options });
  }

  /** {@link registerClient} with options from other providers. */
  static registerClientAsync(
    source: XmlAsyncOptions<XmlClientOptions> & XmlClientRegistration,
  ): DynamicModule {
    const token = getXmlClientToken(source.name);
    return { ...providing(token, source, (options) => new XmlClient(options)), global: source.isGlobal };
  }
}

function checked(options: XmlModuleOptions): XmlModuleOptions {
  parseSize(options.limit ?? 0);
  resolveLimits(options.limits);
  if (options.errors !== undefined && options.errors !== 'negotiate')
    throw new TypeError("errors must be 'negotiate', or be left out.");
  return options;
}

/** A module that exports one value, made from options. */
function providing<Options>(
  token: InjectionToken,
  source: XmlAsyncOptions<Options>,
  make: (options: Options) => unknown,
): DynamicModule {
  const { useFactory, inject } =
    'useFactory' in source
      ? source
      : {
          useFactory: (factory: XmlOptionsFactory<Options>) => factory.createXmlOptions(),
          inject: ['useClass' in source ? source.useClass : source.useExisting],
        };
  const provider: Provider = {
    provide: token,
    useFactory: async (...injected: Parameters<typeof useFactory>) =>
      make(await useFactory(...(injected as [never]))),
    inject,
  };
  const providers = 'useClass' in source ? [provider, source.useClass] : [provider];
  return { module: XmlModule, imports: source.imports ?? [], providers, exports: [token] };
}
