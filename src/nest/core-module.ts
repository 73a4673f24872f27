import {
  Inject,
  Logger,
  Module,
  type NestModule,
  type OnApplicationShutdown,
  type OnModuleInit,
  Optional,
} from '@nestjs/common';
import {
  ApplicationConfig,
  HttpAdapterHost,
  InitializeOnPreviewAllowlist,
  ModulesContainer,
} from '@nestjs/core';
import { PIPE_SCHEMA } from './body/parse-xml-pipe';
import { offerToPipes, withdrawFromPipes } from './body/pipe-defaults';
import { preparePipedParameters } from './body/piped-parameters';
import type { PromisedSchema } from './body/promised-schema';
import { addFirst, editGlobalInterceptors, isInstrumented, scopedInterceptorsOf } from './host/application';
import { prepareExpress } from './host/express';
import { prepareFastify } from './host/fastify';
import { checkCache } from './host/interceptors';
import { interceptorsOf } from './host/route-metadata';
import { warnUnsupported } from './host/unsupported';
import { XmlInterceptor } from './interceptor';
import { MODULE_OPTIONS, type XmlModuleOptions } from './options';
import { prepareRoutes } from './prepare-routes';
import { ProblemFilter } from './problem/filter';
import { NegotiatingFilter } from './problem/negotiating-filter';
import { watched } from './response/trail';
import type { Route } from './routes';
import { SoapRouter } from './soap/router';
import { findServices } from './soap/service';

/** What an application needs once, however many times it imports `XmlModule`. */
@Module({})
export class XmlCoreModule implements NestModule, OnModuleInit, OnApplicationShutdown {
  private readonly soap: SoapRouter | undefined;
  private readonly routes: Route[];
  private readonly schemas: (PromisedSchema | undefined)[];
  private globalInterceptors: object[] = [];
  private hasFastifyRoutes: (() => boolean) | undefined;

  constructor(
    @Inject(HttpAdapterHost) private readonly host: HttpAdapterHost,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
    @Inject(ModulesContainer) modules: ModulesContainer,
    @Optional() @Inject(MODULE_OPTIONS) given?: XmlModuleOptions | null,
  ) {
    const options = given ?? {};
    if (given === null)
      new Logger('XmlModule').warn(
        'Under preview, forRootAsync gives no options. Routes are described without them.',
      );
    const services = findServices(modules);
    if (services.length > 0)
      addFirst(config, { guard: (this.soap = new SoapRouter(services, host, options)) });
    if (options.errors === 'negotiate') {
      const filter = new NegotiatingFilter(host);
      addFirst(config, { guard: filter, filter });
    }
    addFirst(config, { filter: new ProblemFilter(host), interceptor: new XmlInterceptor(options) });

    // A Swagger document is made before any lifecycle hook runs.
    const pipes = preparePipedParameters(modules);
    this.routes = prepareRoutes(modules, pipes, options);
    this.schemas = [
      ...pipes.map((pipe) => pipe[PIPE_SCHEMA]),
      ...this.routes.flatMap(({ body, response }) => [body?.options.schema, response?.options.schema]),
    ];
    offerToPipes(this, options);
  }

  onApplicationShutdown(): void {
    withdrawFromPipes(this);
  }

  /** Runs before the routes are added, and only in an HTTP application. */
  configure(): void {
    editGlobalInterceptors(
      this.config,
      (interceptors) => (this.globalInterceptors = watched(interceptors, false)),
    );
    this.globalInterceptors.push(...watched(scopedInterceptorsOf(this.config), false));
    const adapter = this.host.httpAdapter;
    this.soap?.takeRoutes();
    if (adapter.getType() === 'fastify')
      this.hasFastifyRoutes = prepareFastify(adapter.getInstance(), !isInstrumented(this.host));
  }

  /** Runs after the routes are added, and before Nest's error handler is. */
  async onModuleInit(): Promise<void> {
    await Promise.all(this.schemas);
    this.soap?.describe(this.globalInterceptors);
    const adapter = this.host.httpAdapter;
    const isFound =
      adapter?.getType() === 'express' ? prepareExpress(adapter.getInstance()) : this.hasFastifyRoutes?.();
    if (isFound === false && this.routes.some(({ body }) => body) && !isInstrumented(this.host))
      warnUnsupported(
        `@nestjs/platform-${adapter.getType()}`,
        'the routes that take XML are not found in its router',
      );
    for (const { controller, handler } of this.routes.filter(({ response }) => response))
      for (const one of [this.globalInterceptors, ...[controller, handler].map(interceptorsOf)].flat())
        await checkCache(one);
  }
}

// Under `preview: true`, Nest makes nothing of other modules, and Swagger would find no XML.
InitializeOnPreviewAllowlist.add(XmlCoreModule);
