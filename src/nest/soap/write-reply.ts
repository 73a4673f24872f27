import type { ExecutionContext } from '@nestjs/common';
import { SoapFault } from '../../soap/fault';
import type { RequestState } from '../request-state';
import { xmlAnswer } from '../response/answer';
import { followTrail } from '../response/follow-trail';
import { labelOf, shapingOf } from '../response/shaping-of';
import { stagesOf } from '../response/stage';
import type { ResponseRecord } from '../routes';
import { callOf } from './incoming-call';

/** What Nest is to send for an operation's result. Interceptors and options shape it as they do any XML answer. */
export function writeReply(
  final: unknown,
  record: ResponseRecord,
  { options: defaults, trail }: RequestState,
  context: ExecutionContext,
): unknown {
  const call = callOf(context);
  const { response, outgoing } = call.messages;
  const stages = stagesOf(trail!, final);
  if (outgoing.headersSent || stages[0].value === response) return final;
  if (stages[0].value instanceof SoapFault) throw stages[0].value;
  // A one-way operation has no envelope in its answer: R2714 of the WS-I Basic Profile.
  call.adapter.status(response, record.target ? 200 : 202);
  if (!record.target) return undefined;

  const { document } = followTrail(stages, record, defaults, context);
  // Many replies are an empty element, for which a method has nothing to return.
  const value = document ?? {};
  const shaping = shapingOf(context, record, defaults, stages, value);
  return call.write(xmlAnswer(value, record, shaping, labelOf(context)), call.replyHeaders);
}
