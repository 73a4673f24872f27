// What Nest's decorators record on controllers and their methods. The keys and the shapes are not part of its interface.
import { RequestMethod } from '@nestjs/common';
import type { ClassTransformOptions } from 'class-transformer';
import type { AnyClass } from '../../metadata/class';

/** The keys of `@Sse`, `@Redirect` and `@Render`. */
const OTHER_ANSWERS = ['__sse__', '__redirect__', '__renderTemplate__'];
const PARAMETERS = '__routeArguments__';
const PASSTHROUGH = '__responsePassthrough__';
const INTERCEPTORS = '__interceptors__';
const FILTERS = '__exceptionFilters__';
const STATUS = '__httpCode__';
const METHOD = 'method';
const SERIALIZE_OPTIONS = 'class_serializer:options';
/** Nest gives this to Fastify as the route's `config`, and copies it to the function that it gives Express. */
const ROUTE_CONFIG = '__fastify_route_config__';
/** Nest lists a parameter as `type:index`. These are the types of `@Res` and `@Next`. */
const RESPONSE_OR_NEXT = /^[12]:/;

/** How a platform's own route tells that it takes XML. */
export interface RouteConfig {
  saxbindBody?: boolean;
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
    Reflect.getMetadata(SERIALIZE_OPTIONS, handler) ?? Reflect.getMetadata(SERIALIZE_OPTIONS, controller)
  );
}

/** Replaces the interceptors of a controller or a handler. */
export function editInterceptors(owner: object, edit: (interceptors: object[]) => object[]): void {
  Reflect.defineMetadata(INTERCEPTORS, edit(listOf(INTERCEPTORS, owner)), owner);
}

/** Has Nest ask a filter after those of a handler and its controller, and before the global ones. It asks the last of a list first. */
export function addLastFilter(controller: object, handler: object, Filter: new () => object): void {
  const own = listOf(FILTERS, handler);
  if (!(own[0] instanceof Filter))
    Reflect.defineMetadata(FILTERS, [new Filter(), ...listOf(FILTERS, controller), ...own], handler);
}

export function markTakesXml(handler: object): void {
  Reflect.defineMetadata(
    ROUTE_CONFIG,
    { ...Reflect.getMetadata(ROUTE_CONFIG, handler), saxbindBody: true },
    handler,
  );
}

export function takesXml(handler: object): boolean {
  return (Reflect.getMetadata(ROUTE_CONFIG, handler) as RouteConfig | undefined)?.saxbindBody === true;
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
