import type { ExecutionContext } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { type AnyClass, type Class, lineage } from '../metadata/class';
import { readRecord } from '../metadata/registry';
import type { BodyRecord } from './body/record';
import { controllersOf } from './host/application';
import { answersByHand, acceptedBy, hasOtherAnswer, markTakesXml } from './host/route-metadata';
import type { XmlModuleOptions, XmlResponseOptions } from './options';

/** On a method's key, so that it outlives decorators that replace the function. */
export const BODY = 'saxbind:body';
/** On a handler or a controller. */
export const RESPONSE = 'saxbind:response';
/** On a handler whose result is not written. */
const BY_HAND = 'saxbind:by-hand';

/** What `@XmlResponse` recorded. */
export interface ResponseRecord {
  /** The class of the document. A list has none. */
  target: Class | undefined;
  /** For `@XmlResponse([Item], { root })`. In JSON it is a bare array. */
  list?: { root: string; item: Class };
  /** The handler's return type, which may be no mapped class, such as `Promise`. */
  declared: Class | undefined;
  options: XmlResponseOptions;
}

/** A handler that receives or answers XML. */
export interface Route {
  label: string;
  controller: AnyClass;
  handler: object;
  /** The handler sends its answer itself. */
  isByHand: boolean;
  body: BodyRecord | undefined;
  response: ResponseRecord | undefined;
}

/** How a route's result is written, if it is. */
export function responseOf(context: ExecutionContext): ResponseRecord | undefined {
  const handler = context.getHandler();
  const record = responseRecord(handler, context.getClass());
  return record && !Reflect.getMetadata(BY_HAND, handler) ? record : undefined;
}

export function isXmlRoute(context: ExecutionContext): boolean {
  const handler = context.getHandler();
  return responseRecord(handler, context.getClass()) !== undefined || acceptedBy(handler) !== undefined;
}

/** The class that a route's plain results are written as. */
export function responseClass({ target, declared }: ResponseRecord): Class | undefined {
  return target ?? (declared && lineage(declared).some((one) => readRecord(one).root) ? declared : undefined);
}

/** The class that a route names for its answer, or for the items of it. */
export function namedClass(record: ResponseRecord): Class | undefined {
  return record.list?.item ?? responseClass(record);
}

/** The classes that a route names as its body or its answer. */
export function routeClasses({ body, response }: Partial<Route>): AnyClass[] {
  return [body?.roots ?? [], (response && namedClass(response)) ?? []].flat();
}

export function findRoutes(modules: ModulesContainer): Route[] {
  return controllersOf(modules).flatMap((controller) => [...routesOf(controller)]);
}

export function markHandler({ handler, body, isByHand }: Route, defaults: XmlModuleOptions): void {
  if (isByHand) Reflect.defineMetadata(BY_HAND, true, handler);
  if (!body) return;
  const { json = defaults.json, mediaTypes = defaults.mediaTypes } = body.options;
  markTakesXml(handler, { json: json && body.at === undefined, mediaTypes });
}

function* routesOf(controller: AnyClass): Generator<Route> {
  const seen = new Set(['constructor']);
  for (const { prototype } of lineage(controller)) {
    for (const [key, { value: handler }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (seen.has(key) || typeof handler !== 'function') continue;
      seen.add(key);
      const body = Reflect.getMetadata(BODY, prototype, key) as BodyRecord | undefined;
      const response = responseRecord(handler, controller);
      if (!body && !response) continue;
      const isByHand = answersByHand(controller, key);
      yield { label: `${controller.name}.${key}`, controller, handler, isByHand, body, response };
    }
  }
}

function responseRecord(handler: object, controller: object): ResponseRecord | undefined {
  const record = (Reflect.getMetadata(RESPONSE, handler) ?? Reflect.getMetadata(RESPONSE, controller)) as
    ResponseRecord | undefined;
  return record && !hasOtherAnswer(handler) ? record : undefined;
}
