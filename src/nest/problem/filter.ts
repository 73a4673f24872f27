import { type ArgumentsHost, Catch, type ExceptionFilter, Logger } from '@nestjs/common';
import type { HttpAdapterHost } from '@nestjs/core';
import { throwError } from 'rxjs';
import { XmlConnectionError } from '../../http/errors';
import { isUpstreamFault } from '../../http/upstream';
import { negotiate } from '../negotiate';
import { messagesOf } from '../host/messages';
import { XmlProblemException } from './exception';
import { problemXml } from './problem-xml';

const TYPES = ['application/problem+json', 'application/problem+xml'];

const upstreamFaults = new WeakSet<object>();

/** Notes an error that has left an HTTP handler. A global filter is also asked for other transports, which this one cannot answer. */
export function noteFailure(error: unknown): void {
  if (isUpstreamFault(error)) upstreamFaults.add(error as object);
}

/** Nest picks a filter by `instanceof`, and an invalid reply has the same class as any other invalid document. */
class UpstreamFault {
  static [Symbol.hasInstance](error: object): boolean {
    return upstreamFaults.has(error);
  }
}

/** Answers with a problem document when none of the application's filters has taken the error. */
@Catch(XmlProblemException, UpstreamFault)
export class ProblemFilter implements ExceptionFilter {
  private readonly logger = new Logger('XmlModule');

  constructor(private readonly host: HttpAdapterHost) {}

  catch(error: Error, host: ArgumentsHost): unknown {
    if (host.getType() !== 'http')
      return error instanceof XmlProblemException ? this.inOtherTransport(error, host) : undefined;
    const exception = error instanceof XmlProblemException ? error : this.gatewayProblem(error);
    const messages = messagesOf(host);
    // To end an answer that has begun would pass it off as complete.
    if (messages.outgoing.headersSent)
      return void (messages.outgoing.writableEnded || messages.outgoing.destroy());

    const type = negotiate(messages, TYPES);
    const problem = exception.getResponse();
    const body = type === TYPES[0] ? JSON.stringify(problem) : problemXml(problem);
    messages.response.header('content-type', `${type}; charset=utf-8`);
    return void this.host.httpAdapter.reply(messages.response, body, exception.getStatus());
  }

  /** The refusal of a `ParseXmlPipe`, in the form that a transport has for errors. Nest's own handling follows if this gives nothing. */
  private inOtherTransport(exception: XmlProblemException, host: ArgumentsHost): unknown {
    const { message, issues } = exception;
    if (host.getType<string>() === 'graphql')
      return void Object.assign(exception, { extensions: { code: 'BAD_REQUEST', issues } });
    if (host.getType() !== 'rpc') return undefined;
    // An event has no reply, so the log is all that tells of it.
    this.logger.warn(message);
    return throwError(() => ({ status: 'error', message, issues }));
  }

  /** What the upstream said goes to the log, and not to the caller. */
  private gatewayProblem(error: Error): XmlProblemException {
    this.logger.error(error.message, error.stack);
    return error instanceof XmlConnectionError && error.code === 'timeout'
      ? new XmlProblemException(504, 'an upstream service did not answer in time')
      : new XmlProblemException(502, 'an upstream service did not give a usable answer');
  }
}
