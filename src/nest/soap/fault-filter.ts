import { type ArgumentsHost, Catch, type ExceptionFilter, Logger } from '@nestjs/common';
import { messageOf } from '../../errors/describe';
import { SoapFault } from '../../soap/fault';
import { messagesOf } from '../host/messages';
import { type IncomingCall, findCall } from './incoming-call';
import { faultFor, statusFor } from './faults';

/** Ends the endpoint's own route once that of an operation has answered. */
export const ANSWERED = new Error('An operation has answered this request.');

/** Answers whatever is thrown with a fault. */
@Catch()
export class FaultFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    if (error === ANSWERED) return;
    const call = findCall(host);
    // Without the module, nothing has read the request.
    if (!call) throw error;
    const { outgoing } = messagesOf(host);
    const fault = faultFor(error, call.version);
    if (!fault) log(error);
    // To end an answer that has begun would pass it off as complete.
    if (outgoing.headersSent) return void (outgoing.writableEnded || outgoing.destroy());
    try {
      if (fault) return send(call, error, fault, [...call.replyHeaders, ...fault.headers]);
    } catch (unwritable) {
      log(unwritable);
    }
    send(call, undefined, new SoapFault({ code: 'Server', reason: 'Internal server error' }), []);
  }
}

function send(call: IncomingCall, error: unknown, fault: SoapFault, headers: object[]): void {
  const body = call.write(fault, headers);
  call.adapter.reply(call.messages.response, body, statusFor(error, fault, call.version));
}

/** Only the message and the stack: an error's properties may hold a request, with its password. */
function log(error: unknown): void {
  new Logger('XmlModule').error(messageOf(error), error instanceof Error ? error.stack : undefined);
}
