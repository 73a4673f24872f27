// What Nest's decorators record on controllers and their methods. The shapes are not part of its interface.
import { RequestMethod } from '@nestjs/common';
import {
  EXCEPTION_FILTERS_METADATA as FILTERS,
  HTTP_CODE_METADATA as STATUS,
  INTERCEPTORS_METADATA as INTERCEPTORS,
  METHOD_METADATA as METHOD,
  REDIRECT_METADATA,
  RENDER_METADATA,
  RESPONSE_PASSTHROUGH_METADATA as PASSTHROUGH,
  ROUTE_ARGS_METADATA as PARAMETERS,
  SSE_METADATA,
} from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { CLASS_SERIALIZER_OPTIONS } from '@nestjs/common/serializer/class-serializer.constants.js';
import type { ClassTransformOptions } from 'class-transformer';
import type { AnyClass } from '../../metadata/class';
import type { Accepted } from '../body/media-type';

const OTHER_ANSWERS = [SSE_METADATA, REDIRECT_METADATA, RENDER_METADATA];
/** Nest gives this to Fastify as the route's `config`, and copies it to the function that it gives Express. Only the Fastify package exports it. */
const ROUTE_CONFIG = '__fastify_route_config__';
/** Nest lists a parameter as `type:index`. */
const RESPONSE_OR_NEXT = new RegExp(`^(${RouteParamtypes.RESPONSE}|${RouteParamtypes.NEXT}):`);

/** How a platform's own route tells that it takes XML. */
export interface RouteConfig {
  /** The bodies that the route reads beside XML. */
  saxbindBody?: Accepted;
}

export type Method = (...parameters: never[]) => unknown;

const listOf = (key: string, owner: object): object[] => (Reflect.getMetadata(key, owner) ?? []) as object[];

/** Whether Nest takes a handler's result for events, a redirect or the data of a template, and not for a body. */
export function hasOtherAnswer(handler: object): boolean {
  return OTHER_ANSWERS.some((key) => Reflect.getMetadata(key, handler));
}

/** Whether Nest ignores a method's result, because the method has taken the response. */
export function answersByHand(controller: AnyClass, key: string): boolean {
  const parameters = Object.keys((Reflect.getMetadata(PARAMETERS, controller, key) ?? {}) as object);
  return (
    parameters.some((one) => RESPONSE_OR_NEXT.test(one)) && !Reflect.getMetadata(PASSTHROUGH, controller, key)
  );
}

/** The decorated parameters of a method that a class itself declares. */
export function parametersOf(owner: AnyClass, key: string): { index: number; pipes?: unknown[] }[] {
  return Object.values(Reflect.getOwnMetadata(PARAMETERS, owner, key) ?? {});
}

/**
 * Gives the class of a parameter, and hides it from Nest. A `ValidationPipe` would go by it to judge a text or a file as the
 * instance, or to copy one that is validated already and strip every property that has no rule.
 */
export function takeParameterType(prototype: object, key: string | symbol, index: number): unknown {
  const types = (Reflect.getOwnMetadata('design:paramtypes', prototype, key) ?? []) as unknown[];
  return index in types ? types.splice(index, 1, Object)[0] : undefined;
}

/** The status of a handler's answer, unless it sets another. */
export function usualStatusOf(handler: object): number {
  const isPost = Reflect.getMetadata(METHOD, handler) === RequestMethod.POST;
  return (Reflect.getMetadata(STATUS, handler) as number | undefined) ?? (isPost ? 201 : 200);
}

/** What `@SerializeOptions` says for a route. */
export function serializeOptionsOf(handler: object, controller: object): ClassTransformOptions | undefined {
  return (
    Reflect.getMetadata(CLASS_SERIALIZER_OPTIONS, handler) ??
    Reflect.getMetadata(CLASS_SERIALIZER_OPTIONS, controller)
  );
}

export function interceptorsOf(owner: object): object[] {
  return listOf(INTERCEPTORS, owner);
}

/** Replaces the interceptors of a controller or a handler. */
export function editInterceptors(owner: object, edit: (interceptors: object[]) => object[]): void {
  Reflect.defineMetadata(INTERCEPTORS, edit(interceptorsOf(owner)), owner);
}

/** Has Nest ask a filter after those of a handler and its controller, and before the global ones. It asks the last of a list first. */
export function addLastFilter(controller: object, handler: object, Filter: new () => object): void {
  const own = listOf(FILTERS, handler);
  if (!(own[0] instanceof Filter))
    Reflect.defineMetadata(FILTERS, [new Filter(), ...listOf(FILTERS, controller), ...own], handler);
}

export function markTakesXml(handler: object, accepted: Accepted = { mediaTypes: ['*/*'] }): void {
  Reflect.defineMetadata(
    ROUTE_CONFIG,
    { ...Reflect.getMetadata(ROUTE_CONFIG, handler), saxbindBody: accepted },
    handler,
  );
}

/** For a handler that takes XML, the other bodies that it reads. */
export function acceptedBy(handler: object): Accepted | undefined {
  return (Reflect.getMetadata(ROUTE_CONFIG, handler) as RouteConfig | undefined)?.saxbindBody;
}

/** Nest keeps a route's path on its function, so controllers cannot share one that they inherit. */
export function ownCopy(inherited: Method): Method {
  function copy(this: unknown, ...parameters: never[]): unknown {
    return inherited.apply(this, parameters);
  }
  for (const key of Reflect.getMetadataKeys(inherited))
    Reflect.defineMetadata(key, Reflect.getMetadata(key, inherited), copy);
  return Object.defineProperty(copy, 'name', { value: inherited.name });
}
