import { type ArgumentsHost, Catch, type ExceptionFilter, Logger } from '@nestjs/common';
import type { HttpAdapterHost } from '@nestjs/core';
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

  catch(error: Error, host: ArgumentsHost): void {
    const exception = error instanceof XmlProblemException ? error : this.gatewayProblem(error);
    const messages = messagesOf(host);
    // To end an answer that has begun would pass it off as complete.
    if (messages.outgoing.headersSent)
      return void (messages.outgoing.writableEnded || messages.outgoing.destroy());

    const type = negotiate(messages, TYPES);
    const problem = exception.getResponse();
    const body = type === TYPES[0] ? JSON.stringify(problem) : problemXml(problem);
    messages.response.header('content-type', `${type}; charset=utf-8`);
    this.host.httpAdapter.reply(messages.response, body, exception.getStatus());
  }

  /** What the upstream said goes to the log, and not to the caller. */
  private gatewayProblem(error: Error): XmlProblemException {
    this.logger.error(error.message, error.stack);
    return error instanceof XmlConnectionError && error.code === 'timeout'
      ? new XmlProblemException(504, 'an upstream service did not answer in time')
      : new XmlProblemException(502, 'an upstream service did not give a usable answer');
  }
}
