// What SOAP controllers ask of Nest's route decorators and its HTTP adapter beyond their documented interface.
import { HTTP_CODE_METADATA, PATH_METADATA, VERSION_METADATA } from '@nestjs/common/constants.js';
import type { HttpAdapterHost } from '@nestjs/core';
import type { RouteHandler } from './application';
import type { PlatformRequest } from './messages';

/** The decorators of `@nestjs/platform-fastify`, which may not be installed, by their keys. */
const FASTIFY_DECORATORS = Object.entries({
  __fastify_route_config__: '@RouteConfig',
  __fastify_route_constraints__: '@RouteConstraints',
  __fastify_route_schema__: '@RouteSchema',
});

/** What a method's own decorators say of its route. */
export interface RouteMarks {
  path: unknown;
  status: unknown;
  version: unknown;
  /** The names of the decorators that speak to the platform. */
  forPlatform: string[];
}

export function routeMarksOf(handler: object): RouteMarks {
  return {
    path: Reflect.getMetadata(PATH_METADATA, handler),
    status: Reflect.getMetadata(HTTP_CODE_METADATA, handler),
    version: Reflect.getMetadata(VERSION_METADATA, handler),
    forPlatform: FASTIFY_DECORATORS.filter(([key]) => Reflect.hasMetadata(key, handler)).map(
      ([, name]) => name,
    ),
  };
}

/** Tells `listener` the path of each POST route that Nest adds from now on. */
export function watchPostPaths(host: HttpAdapterHost, listener: (path: string) => void): void {
  const adapter = host.httpAdapter as { post: RouteHandler };
  const post = adapter.post.bind(adapter);
  adapter.post = (path, ...rest): unknown => {
    if (typeof path === 'string') listener(path);
    return post(path, ...rest);
  };
}

/** Offers `answer` each request that no route has taken, before it gets Nest's 404. It says whether it has answered. */
export function beforeNotFound(
  host: HttpAdapterHost,
  answer: (request: PlatformRequest, response: unknown) => boolean,
): void {
  const adapter = host.httpAdapter as { setNotFoundHandler?: RouteHandler };
  const set = adapter.setNotFoundHandler?.bind(adapter);
  if (!set) return;
  adapter.setNotFoundHandler = (handler, ...rest): unknown => {
    const notFound: RouteHandler = (request, response, ...others) =>
      answer(request as PlatformRequest, response)
        ? undefined
        : (handler as RouteHandler)(request, response, ...others);
    return set(notFound, ...rest);
  };
}
