// What is asked of Nest's container, its global enhancers and its HTTP adapter beyond their documented interface.
import type { CanActivate, ExceptionFilter, NestInterceptor } from '@nestjs/common';
import type { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import type { AnyClass } from '../../metadata/class';
import { unsupported } from './unsupported';

export type RouteHandler = (...parameters: unknown[]) => unknown;

export function controllersOf(modules: ModulesContainer): AnyClass[] {
  return [...modules.values()]
    .flatMap(({ controllers }) => [...controllers.values()])
    .flatMap(({ metatype }) => (metatype as AnyClass | null) ?? []);
}

/**
 * Adds global enhancers from a constructor, and so before the application's own: its guards run after these, its filters are
 * asked first, and its interceptors run inside. With `APP_FILTER` and the like, that would depend on the order of imports.
 */
export function addFirst(
  config: ApplicationConfig,
  {
    guard,
    filter,
    interceptor,
  }: { guard?: CanActivate; filter?: ExceptionFilter; interceptor?: NestInterceptor },
): void {
  if (guard) config.addGlobalGuard(guard);
  if (filter) config.addGlobalFilter(filter);
  if (interceptor) config.addGlobalInterceptor(interceptor);
}

/** Replaces the global interceptors of an application that has some beside the module's own. Nest gives out its own list. */
export function editGlobalInterceptors(
  config: ApplicationConfig,
  edit: (interceptors: object[]) => object[],
): void {
  const interceptors: object[] = config.getGlobalInterceptors();
  if (interceptors !== config.getGlobalInterceptors())
    throw unsupported('@nestjs/core', 'the global interceptors cannot be observed');
  if (interceptors.length > 1) interceptors.push(...edit(interceptors.splice(0)));
}

/** The classes of the global interceptors that Nest makes anew for each request. They run inside the others. */
export function scopedInterceptorsOf(config: ApplicationConfig): object[] {
  return config.getGlobalRequestInterceptors().flatMap(({ metatype }) => metatype ?? []);
}

/** Whether instrumentation makes Nest wrap each handler. The wrappers have no metadata. */
export function isInstrumented({ httpAdapter }: HttpAdapterHost): boolean {
  return (httpAdapter as { getOnRouteTriggered?(): unknown }).getOnRouteTriggered?.() !== undefined;
}

/** Keeps from the platform the POST routes that end in one of some steps. They are in the result once Nest has added them. */
export function divertRoutes(
  host: HttpAdapterHost,
  steps: ReadonlySet<string>,
): ReadonlyMap<string, RouteHandler> {
  const routes = new Map<string, RouteHandler>();
  const adapter = host.httpAdapter as { post: RouteHandler };
  const post = adapter.post.bind(adapter);
  adapter.post = (...parameters): unknown => {
    const [path, handler] = parameters;
    const step = typeof path === 'string' ? path.slice(path.lastIndexOf('/') + 1) : '';
    return steps.has(step) ? routes.set(step, handler as RouteHandler) : post(...parameters);
  };
  return routes;
}

/** Tells whether the application was created with `rawBody: true`. Nest says so only to the adapter, as it adds its parsers. */
export function watchRawBody(host: HttpAdapterHost): () => boolean {
  let isKept = false;
  const watch = (): void => {
    const adapter = host.httpAdapter;
    if (!adapter) return;
    const register = adapter.registerParserMiddleware.bind(adapter);
    adapter.registerParserMiddleware = (prefix, rawBody): unknown => {
      isKept = rawBody === true;
      return register(prefix, rawBody);
    };
  };
  // A testing module gets its adapter only when an application is made of it.
  if (host.httpAdapter) watch();
  else host.init$?.subscribe(watch);
  return () => isKept;
}
