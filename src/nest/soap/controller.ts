import {
  Controller,
  Get,
  type NestInterceptor,
  Post,
  Req,
  Res,
  UseFilters,
  UseInterceptors,
} from '@nestjs/common';
import { XmlDefinitionError } from '../../errors/xml-error';
import { parseSize } from '../../http/size';
import { type AnyClass, lineage } from '../../metadata/class';
import { markTakesXml, type Method, ownCopy } from '../host/route-metadata';
import { routeMarksOf } from '../host/soap-routes';
import { hideFromSwagger } from '../host/swagger-metadata';
import { RESPONSE, type ResponseRecord } from '../routes';
import { callOf } from './incoming-call';
import { FaultFilter } from './fault-filter';
import { type Operation, OperationIndex, type OperationRecord } from './operation-index';
import type { SoapControllerOptions } from './options';
import { HEADERS, OPERATION, SERVICE, type Service } from './service';
import { type Contract, readContract } from './wsdl/contract';
import { contractHandler } from './wsdl/contract-handler';

/** The innermost interceptor, so that a request is decoded where other bodies are: after guards and interceptors. */
const decoding: NestInterceptor = {
  async intercept(context, next) {
    await callOf(context).decode();
    return next.handle();
  },
};

let operationCount = 0;

/**
 * Makes a class a SOAP service at a path. The element in a request's body picks one of its `@SoapOperation` methods, and
 * the reply or fault has the request's version of SOAP.
 *
 * @example
 * @SoapController('quotes', { wsdl: true })
 * class Quotes {
 *   @SoapOperation(GetQuote, Quote) get(@SoapBody() request: GetQuote, @SoapHeader(Session) session?: Session) {}
 * }
 */
export function SoapController(
  path: string | string[] = '',
  options: SoapControllerOptions = {},
): ClassDecorator {
  parseSize(options.limit ?? 0);
  const { host, scope, durable, version, wsdl } = options;
  return (target) => {
    const controller = target as unknown as AnyClass;
    let contract: Contract | undefined;
    let index: OperationIndex | undefined;
    const service: Service = {
      controller,
      options,
      operations: operationsOf(controller, options),
      index: () => (index ??= new OperationIndex(service.operations)),
      contract: () =>
        wsdl === true || !wsdl
          ? service.ownContract
          : (contract ??= readContract(wsdl, service.operations, options.locations)),
    };
    Controller({ path, host, scope, durable, version })(target);
    Reflect.defineMetadata(SERVICE, service, target);

    // The module's router takes every request before it gets here.
    function soapEndpoint(): never {
      throw new Error(`${controller.name} works only in an application that imports XmlModule.forRoot().`);
    }
    addRoute(controller, 'soapEndpoint', soapEndpoint, [Post(), UseFilters(new FaultFilter())]);
    Reflect.defineMetadata(SERVICE, service, soapEndpoint);
    markTakesXml(soapEndpoint);

    if (!wsdl) return;
    const soapContract = contractHandler(service);
    addRoute(controller, 'soapContract', soapContract, [Get()]);
    [Req(), Res()].forEach((decorate, at) => decorate(controller.prototype, 'soapContract', at));
    Reflect.defineMetadata('design:paramtypes', [Object, Object], controller.prototype, 'soapContract');
  };
}

function operationsOf(controller: AnyClass, { headers: shared = [] }: SoapControllerOptions): Operation[] {
  const prototype = controller.prototype as Record<string, Method>;
  const keys = new Set(lineage(controller).flatMap((one) => Object.getOwnPropertyNames(one.prototype)));
  const operations = [...keys].flatMap((key): Operation[] => {
    const record = Reflect.getMetadata(OPERATION, prototype, key) as OperationRecord | undefined;
    if (!record) return [];
    const handler = Object.hasOwn(prototype, key) ? prototype[key] : ownCopy(prototype[key]);
    const marks = routeMarksOf(handler);
    const step = `soap-${++operationCount}-${key.replace(/\W/g, '_')}`;
    addRoute(controller, key, handler, [Post(step), UseInterceptors(decoding)]);
    const response: ResponseRecord = { target: record.reply, declared: undefined, options: record.options };
    Reflect.defineMetadata(RESPONSE, response, handler);
    const headers = [shared, (Reflect.getMetadata(HEADERS, prototype, key) ?? []) as AnyClass[]].flat();
    return [{ ...record, label: `${controller.name}.${key}`, handler, step, headers, marks }];
  });
  if (operations.length > 0) return operations;
  throw new XmlDefinitionError(`${controller.name} has no operation. Put @SoapOperation on a method.`);
}

function addRoute({ prototype }: AnyClass, key: string, value: Method, decorators: MethodDecorator[]): void {
  const descriptor = { value, writable: true, configurable: true };
  Object.defineProperty(prototype, key, descriptor);
  for (const decorate of decorators) decorate(prototype, key, descriptor);
  // A WSDL describes these routes.
  hideFromSwagger(value);
}
