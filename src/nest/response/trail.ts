import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import { classOf } from '../../metadata/class';
import { isRecord } from '../../metadata/values';
import { interposeCache, serializerOptions } from '../host/interceptors';
import { findState } from '../request-state';
import { responseOf } from '../routes';
import { revive } from './cache/revive';
import { cacheFor } from './cache/route-cache';
import type { Stage } from './stage';
import { sizeOf } from './values';

/** Notes what comes from within. Nest shows an interceptor only its neighbour's value, so one stands before each. */
class Observer implements NestInterceptor {
  readonly isObserver = true;

  constructor(private readonly source: Omit<Stage, 'value'>) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const trail = context.getType() === 'http' ? findState(context)?.trail : undefined;
    if (!trail) return next.handle();
    trail.set(this, undefined);
    const { isHandler, serializer } = this.source;
    const note = (given: unknown): unknown => {
      const isStandIn = !isHandler && [...trail.values()].every((stage) => stage === undefined);
      const value = isStandIn ? revive(given, responseOf(context)!) : given;
      trail.set(this, {
        ...this.source,
        value,
        snapshot: serializer && snapshotOf(value),
        sizes: isHandler ? [value].flat().map(sizeOf) : undefined,
      });
      return value;
    };
    return next.handle().pipe(map(note));
  }
}

/** Some interceptors with observers around them. Applications may share a controller, so earlier observers are replaced. */
export function watched(interceptors: object[], isHandler: boolean): object[] {
  for (const interceptor of interceptors) interposeCache(interceptor, cacheFor);
  return [
    ...interceptors
      .filter((one) => !('isObserver' in one))
      .flatMap((one) => [new Observer({ isHandler: false, serializer: serializerOptions(one) }), one]),
    new Observer({ isHandler, serializer: undefined }),
  ];
}

function snapshotOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(snapshotOf);
  if (!isRecord(value) || classOf(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, snapshotOf(member)]));
}
