import { type CanActivate, type ExecutionContext, Logger } from '@nestjs/common';
import type { HttpAdapterHost } from '@nestjs/core';
import { divertRoutes, type RouteHandler } from '../host/application';
import { addLastFilter } from '../host/route-metadata';
import { requireTransformer } from '../host/transformer/load';
import type { XmlModuleOptions } from '../options';
import { IncomingCall } from './incoming-call';
import { ANSWERED, FaultFilter } from './fault-filter';
import { checkRouteDecorators } from './route-decorators';
import { SERVICE, type Service } from './service';
import { refuseOtherMethods } from './wrong-method';
import { ownContract } from './wsdl/own-contract';

/**
 * Hands a request to the operation that its body names. Nest builds a route for each operation, with its guards,
 * interceptors, pipes, filters and scope, but the platform gets only the controller's one endpoint. This is the first
 * guard of that endpoint, and lets no other run there, so each of them runs once and sees the operation.
 */
export class SoapRouter implements CanActivate {
  private routes: ReadonlyMap<string, RouteHandler> = new Map();

  constructor(
    private readonly services: Service[],
    private readonly host: HttpAdapterHost,
    private readonly options: XmlModuleOptions,
  ) {
    for (const service of services) {
      checkRouteDecorators(service);
      // The answers of global filters are not SOAP.
      for (const { handler } of service.operations) addLastFilter(service.controller, handler, FaultFilter);
      // A fault of a mapping or of the WSDL should show at start-up, and not with the first request.
      service.index();
      service.contract();
      if (service.options.classTransformer) requireTransformer();
    }
  }

  /** Makes the WSDLs, once it is known which serializers hide something from replies. */
  describe(globalInterceptors: object[]): void {
    for (const service of this.services.filter(({ options }) => options.wsdl === true)) {
      const { warnings } = (service.ownContract = ownContract(service, this.options, globalInterceptors));
      for (const { message } of warnings)
        new Logger('XmlModule').warn(`In the WSDL of ${service.controller.name}, ${message}.`);
    }
  }

  /** Keeps the routes of operations from the platform. It has to run before Nest adds them. */
  takeRoutes(): void {
    const steps = new Set(this.services.flatMap(({ operations }) => operations.map(({ step }) => step)));
    this.routes = divertRoutes(this.host, steps);
    refuseOtherMethods(this.host, this.services);
  }

  canActivate(context: ExecutionContext): true | Promise<never> {
    const service = Reflect.getMetadata(SERVICE, context.getHandler()) as Service | undefined;
    return service ? this.dispatch(service, context) : true;
  }

  private async dispatch(service: Service, context: ExecutionContext): Promise<never> {
    const { step } = await new IncomingCall(context, service, this.options, this.host.httpAdapter).receive();
    await this.routes.get(step)!(...context.getArgs<unknown[]>());
    throw ANSWERED;
  }
}
