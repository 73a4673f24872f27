import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import { interposeCache, serializerOptions } from '../host/interceptors';
import { findState } from '../request-state';
import { responseOf } from '../routes';
import { revive } from './cache/revive';
import { cacheFor } from './cache/route-cache';
import { histories, sizesOf, snapshotOf, type Stage } from './stage';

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
      const isObject = typeof given === 'object' && given !== null;
      const stages = (): Stage[] => [...trail.values()].filter((stage) => stage !== undefined);
      if (!isHandler && isObject && stages().length === 0)
        for (const stage of histories.get(given) ?? []) trail.set(stage, stage);
      const [inner] = stages();
      const value = isHandler || inner ? given : revive(given, responseOf(context)!);
      trail.set(this, {
        ...this.source,
        value,
        snapshot: serializer && snapshotOf(value),
        sizes: isHandler ? sizesOf(value) : undefined,
      });
      if (isObject && value === given && (given !== inner?.value || !histories.has(given)))
        histories.set(given, stages());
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
