// What is assumed of the insides of Nest's own interceptors, and of cache-manager, which is no dependency.
import { isMap } from 'node:util/types';
import { type CallHandler, ClassSerializerInterceptor, type ExecutionContext } from '@nestjs/common';
import type { ClassTransformOptions } from 'class-transformer';
import { type AnyClass, lineage } from '../../metadata/class';

export interface Cache {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown, ...rest: unknown[]): Promise<unknown>;
  stores?: { serialize?: unknown; store?: unknown }[];
}

interface CacheInterceptor {
  cacheManager: Cache;
  intercept: (this: CacheInterceptor, context: ExecutionContext, next: CallHandler) => unknown;
}

const adapted = new WeakSet<object>();

/** The default options of an interceptor, or of its class, if it is a `ClassSerializerInterceptor`. */
export function serializerOptions(interceptor: object): ClassTransformOptions | undefined {
  const instance: unknown =
    typeof interceptor === 'function' ? Object.create(interceptor.prototype ?? null) : interceptor;
  if (!(instance instanceof ClassSerializerInterceptor)) return undefined;
  return (instance as unknown as { defaultOptions?: ClassTransformOptions }).defaultOptions ?? {};
}

/**
 * Has Nest's `CacheInterceptor`, if this is one, use the cache that `cacheFor` gives for a request. Nest may make an instance
 * for each request, so it is the class's method that is wrapped.
 */
export function interposeCache(
  interceptor: object,
  cacheFor: (own: Cache, context: ExecutionContext) => Cache | undefined,
): void {
  const target = (typeof interceptor === 'function' ? interceptor : interceptor.constructor) as AnyClass;
  const base = (target?.prototype ? lineage(target) : []).findLast(
    ({ name, prototype }) => name === 'CacheInterceptor' && Object.hasOwn(prototype, 'setHeadersWhenHttp'),
  );
  if (!base || adapted.has(base)) return;
  adapted.add(base);
  const prototype = base.prototype as CacheInterceptor;
  const { intercept } = prototype;
  prototype.intercept = function (context, next) {
    const cache = cacheFor(this.cacheManager, context);
    return intercept.call(cache ? withCache(this, cache) : this, context, next);
  };
}

/** The methods of a subclass still run on the interceptor itself, which has their private fields. */
function withCache(interceptor: CacheInterceptor, cache: Cache): CacheInterceptor {
  return new Proxy(interceptor, {
    get(target, key): unknown {
      const member: unknown = key === 'cacheManager' ? cache : Reflect.get(target, key);
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
}

/** Whether all of a cache's stores keep a value as the object that it is. */
export function keepsObjects({ stores }: Cache): boolean {
  return stores?.every(({ serialize, store }) => !serialize && isMap(store)) ?? false;
}
