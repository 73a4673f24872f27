import { type ArgumentsHost, Catch, type ExceptionFilter, Logger } from '@nestjs/common';
import { messageOf } from '../../errors/describe';
import { encodeEnvelope } from '../../soap/encode-envelope';
import { SoapFault } from '../../soap/fault';
import type { SoapVersion } from '../../soap/versions';
import { messagesOf, type PlatformRequest, type PlatformResponse } from '../host/messages';
import { findCall } from './incoming-call';
import { faultFor, statusFor } from './faults';
import { announcedVersion, contentTypeOf } from './media-types';

/** Ends the endpoint's own route once that of an operation has answered. */
export const ANSWERED = new Error('An operation has answered this request.');

/** Answers whatever is thrown with a fault. */
@Catch()
export class FaultFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    if (error === ANSWERED) return;
    const call = findCall(host);
    const { request, response, outgoing } = messagesOf(host);
    const fault = faultFor(error, call?.version ?? announcedVersion(request));
    if (!fault) log(error);
    // To end an answer that has begun would pass it off as complete.
    if (outgoing.headersSent) return void (outgoing.writableEnded || outgoing.destroy());
    const send = (sent: SoapFault, cause: unknown, headers: object[]): void => {
      // Nest builds the providers that are scoped to a request before any guard has read it.
      if (!call) return sendUnread(request, response, sent, (version) => statusFor(cause, sent, version));
      const body = call.write(sent, [...headers, ...sent.headers]);
      call.adapter.reply(response, body, statusFor(cause, sent, call.version));
    };
    try {
      if (fault) return send(fault, error, call?.replyHeaders ?? []);
    } catch (unwritable) {
      log(unwritable);
    }
    send(new SoapFault({ code: 'Server', reason: 'Internal server error' }), undefined, []);
  }
}

/** Answers a request whose envelope has not been read, in the version that its media type stands for. */
export function sendUnread(
  request: PlatformRequest,
  response: PlatformResponse,
  fault: SoapFault,
  statusIn: (version: SoapVersion) => number,
): void {
  const version = announcedVersion(request);
  const text = encodeEnvelope(fault, { version, headers: fault.headers });
  response.header('content-type', contentTypeOf(version));
  (response as Sender).status(statusIn(version)).send(text);
}

type Sender = PlatformResponse & { status(code: number): { send(body: string): unknown } };

/** Only the message and the stack: an error's properties may hold a request, with its password. */
function log(error: unknown): void {
  new Logger('XmlModule').error(messageOf(error), error instanceof Error ? error.stack : undefined);
}
