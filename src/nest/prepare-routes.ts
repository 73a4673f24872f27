import { Logger } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { XmlDefinitionError } from '../errors/xml-error';
import { type ParseXmlPipe, PIPE_ROOTS } from './body/parse-xml-pipe';
import { probePackages } from './host/probe';
import { editInterceptors } from './host/route-metadata';
import { editRouteNotes } from './host/swagger-metadata';
import { guardedProperties, maskedProperties } from './host/transformer/answers';
import { requireTransformer } from './host/transformer/load';
import { checkMappedTypes } from './mapped-types/check';
import type { XmlModuleOptions } from './options';
import { watched } from './response/trail';
import { findRoutes, markHandler, type Route, routeClasses } from './routes';
import { routeNotes } from './swagger/route-notes';

const ADVICE = 'Set classTransformer: true in XmlModule.forRoot() to apply them, or false to ignore them.';

/** Checks, observes and describes the XML routes of an application, and gives them. */
export function prepareRoutes(
  modules: ModulesContainer,
  pipes: ParseXmlPipe[],
  options: XmlModuleOptions,
): Route[] {
  const logger = new Logger('XmlModule');
  const routes = findRoutes(modules);
  const transforms = (part: Route['body' | 'response']): unknown =>
    part && (part.options.classTransformer ?? options.classTransformer);
  const isTransforming = routes.some(({ body, response }) => transforms(body) || transforms(response));
  if (isTransforming) requireTransformer();
  if (routes.length > 0) probePackages(isTransforming);
  checkMappedTypes([...routes.flatMap(routeClasses), ...pipes.flatMap((pipe) => pipe[PIPE_ROOTS])]);

  const warnings = new Set<string>();
  for (const route of routes) {
    markHandler(route, options);
    if (route.response) {
      editInterceptors(route.controller, (interceptors) => watched(interceptors, false));
      editInterceptors(route.handler, (interceptors) => watched(interceptors, true));
    }
    const body = transforms(route.body) === undefined ? route.body : undefined;
    const response = transforms(route.response) === undefined ? route.response : undefined;
    try {
      for (const label of routeClasses({ body, response }).flatMap(guardedProperties))
        warnings.add(
          `${label} is mapped to XML, where its @Exclude or @Expose groups may not hold. ${ADVICE}`,
        );
      for (const label of routeClasses({ response }).flatMap(maskedProperties))
        warnings.add(`${label} is mapped to XML, where its @Transform functions are not run. ${ADVICE}`);
      editRouteNotes(route.handler, (declared) => routeNotes(route, options, declared));
    } catch (error) {
      if (!(error instanceof XmlDefinitionError)) throw error;
      logger.error(`${route.label}: ${error.message}`);
    }
  }
  for (const warning of warnings) logger.warn(warning);
  return routes;
}
