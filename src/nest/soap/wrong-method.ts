import type { HttpAdapterHost } from '@nestjs/core';
import { SoapFault } from '../../soap/fault';
import type { PlatformResponse } from '../host/messages';
import { beforeNotFound, watchPostPaths } from '../host/soap-routes';
import { sendUnread } from './fault-filter';
import type { Service } from './service';

/**
 * Answers 405 to other methods than POST at a service's address: R1114 of the WS-I Basic Profile. It is no route, since
 * the application may have one of its own for such a method there.
 */
export function refuseOtherMethods(host: HttpAdapterHost, services: Service[]): void {
  const byStep = new Map(services.map((service) => [service.operations[0].step, service]));
  const addresses: { steps: string[]; service: Service }[] = [];
  watchPostPaths(host, (path) => {
    const steps = stepsOf(path);
    const service = byStep.get(steps.pop()!);
    if (service) addresses.push({ steps, service });
  });
  beforeNotFound(host, (request, response) => {
    if (request.method === 'POST') return false;
    const asked = stepsOf((host.httpAdapter.getRequestUrl(request) as string).split('?', 1)[0]);
    const found = addresses.find(
      ({ steps }) =>
        steps.length === asked.length &&
        steps.every((step, at) => step === asked[at] || step.startsWith(':')),
    );
    const allowed = found?.service.options.wsdl === undefined ? ['POST'] : ['GET', 'HEAD', 'POST'];
    // A method that the service has ends here only for another host or version.
    if (!found || allowed.includes(request.method!)) return false;
    (response as PlatformResponse).header('allow', allowed.join(', '));
    const fault = new SoapFault({ code: 'Client', reason: 'a SOAP request is sent with POST' });
    sendUnread(request, response as PlatformResponse, fault, () => 405);
    return true;
  });
}

const stepsOf = (path: string): string[] => path.split('/').filter(Boolean);
