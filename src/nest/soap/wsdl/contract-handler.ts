import { BadRequestException, NotFoundException } from '@nestjs/common';
import type { PlatformResponse } from '../../host/messages';
import type { Service } from '../service';

/** On both platforms, `protocol` and `host` follow a proxy's headers only if the application trusts it. */
interface Request {
  protocol: string;
  host: string | undefined;
  originalUrl: string;
}

type Response = PlatformResponse & { send(body: string): unknown };

/** The handler of `GET ?wsdl`. It answers by itself, so that no interceptor wraps the document. */
export function contractHandler({
  contract,
  options,
}: Service): (request: Request, response: Response) => void {
  return function soapContract(request, response) {
    const { pathname, searchParams } = new URL(request.originalUrl, 'http://localhost');
    const write = [...searchParams]
      .map(([name, value]) => contract()!.files.get(name.toLowerCase() + (value && `=${value}`)))
      .find(Boolean);
    if (!write) throw new NotFoundException('This is a SOAP service. POST an envelope, or GET ?wsdl.');
    const text = write(options.address ?? originOf(request) + pathname);
    response.header('content-type', 'text/xml; charset=utf-8');
    response.send(text);
  };
}

function originOf({ protocol, host = '' }: Request): string {
  const origin = `${protocol}://${host}`;
  if (/^https?:\/\/[\w.:[\]-]+$/i.test(origin)) return origin;
  throw new BadRequestException('The Host header is not the name of a host.');
}
