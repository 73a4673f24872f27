import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { concatMap, type Observable, takeLast, tap } from 'rxjs';
import { scopedForPipes } from './body/pipe-defaults';
import type { XmlModuleOptions } from './options';
import { noteFailure } from './problem/filter';
import { startState } from './request-state';
import { writeResponse } from './response/write-response';
import { responseOf } from './routes';
import { findCall } from './soap/incoming-call';
import { writeReply } from './soap/write-reply';

/** The outermost interceptor. Those of the application see values, as on any route, and this one writes the answer. */
export class XmlInterceptor implements NestInterceptor {
  constructor(private readonly options: XmlModuleOptions) {}

  intercept(context: ExecutionContext, handler: CallHandler): Observable<unknown> {
    const next = scopedForPipes(handler, this.options);
    if (context.getType() !== 'http') return next.handle();
    const state = startState(context, this.options);
    const record = responseOf(context);
    if (record) state.trail = new Map();
    const call = findCall(context);
    call?.checkUnderstood();
    const write = call ? writeReply : writeResponse;
    const answer = record
      ? next.handle().pipe(
          takeLast(1),
          concatMap(async (value) => write(value, record, state, context)),
        )
      : next.handle();
    return answer.pipe(tap({ error: noteFailure }));
  }
}
