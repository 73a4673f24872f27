import { STATUS_CODES } from 'node:http';
import {
  type ArgumentsHost,
  type CanActivate,
  Catch,
  type ExceptionFilter,
  type ExecutionContext,
  HttpException,
} from '@nestjs/common';
import { BaseExceptionFilter, type HttpAdapterHost } from '@nestjs/core';
import { formatOf } from '../../mime/media-type';
import { negotiate } from '../negotiate';
import { messagesOf } from '../host/messages';
import { isXmlRoute } from '../routes';
import { problemXml } from './problem-xml';

const XML_TYPE = 'application/problem+xml';
/** A client that asks for answers in a syntax wants its errors in it too. */
const OFFERS = ['application/json', 'application/problem+json', XML_TYPE, 'application/xml'];

/**
 * Answers the `HttpException` of an XML route in XML, if the client prefers that. A filter is not told the route, so
 * this is also the first guard, which notes it before any other can refuse the request.
 */
@Catch(HttpException)
export class NegotiatingFilter implements ExceptionFilter, CanActivate {
  private readonly xmlRequests = new WeakSet<object>();

  constructor(private readonly host: HttpAdapterHost) {}

  canActivate(context: ExecutionContext): boolean {
    if (context.getType() === 'http' && isXmlRoute(context))
      this.xmlRequests.add(messagesOf(context).request);
    return true;
  }

  catch(exception: HttpException, host: ArgumentsHost): void {
    // Microservices and GraphQL go on to their own handling when a filter gives nothing.
    if (host.getType() !== 'http') return;
    const messages = messagesOf(host);
    const isOurs = this.xmlRequests.has(messages.request) && !messages.outgoing.headersSent;
    if (!isOurs || formatOf(negotiate(messages, OFFERS)) !== 'xml')
      return new BaseExceptionFilter(this.host.httpAdapter).catch(exception, host);

    const status = exception.getStatus();
    const title = STATUS_CODES[status] ?? 'Error';
    const body = problemXml({ type: 'about:blank', title, status, detail: detailOf(exception) });
    messages.response.header('content-type', `${XML_TYPE}; charset=utf-8`);
    this.host.httpAdapter.reply(messages.response, body, status);
  }
}

/** A `ValidationPipe` gives a list of messages. */
export function detailOf(exception: HttpException): string {
  const { message, detail } = Object(exception.getResponse()) as { message?: unknown; detail?: unknown };
  const texts = [detail ?? message].flat().filter((text) => typeof text === 'string');
  return texts.length > 0 ? texts.join('; ') : exception.message;
}
