import {
  Inject,
  Logger,
  Module,
  type NestModule,
  type OnApplicationShutdown,
  type OnModuleInit,
  Optional,
} from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { XmlDefinitionError } from '../errors/xml-error';
import { offerToPipes, withdrawFromPipes } from './body/pipe-defaults';
import { preparePipedParameters } from './body/piped-parameters';
import { addFirst, editGlobalInterceptors, isInstrumented } from './host/application';
import { prepareExpress } from './host/express';
import { prepareFastify } from './host/fastify';
import { editInterceptors } from './host/route-metadata';
import { editRouteNotes } from './host/swagger-metadata';
import { guardedProperties } from './host/transformer/answers';
import { requireTransformer } from './host/transformer/load';
import { XmlInterceptor } from './interceptor';
import { checkMappedTypes } from './mapped-types/check';
import { MODULE_OPTIONS, type XmlModuleOptions } from './options';
import { ProblemFilter } from './problem/filter';
import { NegotiatingFilter } from './problem/negotiating-filter';
import { watched } from './response/trail';
import { routeClasses, findRoutes, markHandler, type Route } from './routes';
import { SoapRouter } from './soap/router';
import { findServices } from './soap/service';
import { routeNotes } from './swagger/route-notes';

/** What an application needs once, however many times it imports `XmlModule`. */
@Module({})
export class XmlCoreModule implements NestModule, OnModuleInit, OnApplicationShutdown {
  private readonly soap: SoapRouter | undefined;

  constructor(
    @Inject(HttpAdapterHost) private readonly host: HttpAdapterHost,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
    @Inject(ModulesContainer) modules: ModulesContainer,
    @Optional() @Inject(MODULE_OPTIONS) options: XmlModuleOptions = {},
  ) {
    const services = findServices(modules);
    if (services.length > 0)
      addFirst(config, { guard: (this.soap = new SoapRouter(services, host, options)) });
    if (options.errors === 'negotiate') {
      const filter = new NegotiatingFilter(host);
      addFirst(config, { guard: filter, filter });
    }
    addFirst(config, { filter: new ProblemFilter(host), interceptor: new XmlInterceptor(options) });

    // A Swagger document is made before any lifecycle hook runs.
    const routes = findRoutes(modules);
    checkMappedTypes([...routes.flatMap(routeClasses), ...preparePipedParameters(modules)]);
    const guarded = new Set<string>();
    for (const route of routes) {
      markHandler(route);
      if (route.response) {
        editInterceptors(route.controller, (interceptors) => watched(interceptors, false));
        editInterceptors(route.handler, (interceptors) => watched(interceptors, true));
      }
      const transforms = (part: Route['body' | 'response']): unknown =>
        part?.options.classTransformer ?? options.classTransformer;
      if (transforms(route.body) || transforms(route.response)) requireTransformer();
      const undecided = routeClasses({
        ...route,
        body: transforms(route.body) === undefined ? route.body : undefined,
        response: transforms(route.response) === undefined ? route.response : undefined,
      });
      try {
        for (const label of undecided.flatMap(guardedProperties)) guarded.add(label);
        editRouteNotes(route.handler, (declared) => routeNotes(route, options, declared));
      } catch (error) {
        if (!(error instanceof XmlDefinitionError)) throw error;
        new Logger('XmlModule').error(`${route.label}: ${error.message}`);
      }
    }
    for (const label of guarded) {
      new Logger('XmlModule').warn(
        `${label} is mapped to XML, where its @Exclude or @Expose groups may not hold. Set classTransformer: true in XmlModule.forRoot() to apply them, or false to ignore them.`,
      );
    }
    offerToPipes(this, options);
  }

  onApplicationShutdown(): void {
    withdrawFromPipes(this);
  }

  /** Runs before the routes are added. */
  configure(): void {
    editGlobalInterceptors(this.config, (interceptors) => watched(interceptors, false));
    const adapter = this.host.httpAdapter;
    this.soap?.takeRoutes();
    if (adapter.getType() === 'fastify') prepareFastify(adapter.getInstance(), !isInstrumented(this.host));
  }

  /** Runs after the routes are added, and before Nest's error handler is. */
  onModuleInit(): void {
    const adapter = this.host.httpAdapter;
    if (adapter?.getType() === 'express') prepareExpress(adapter.getInstance());
  }
}
