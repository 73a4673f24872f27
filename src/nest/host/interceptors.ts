// What is assumed of the insides of Nest's own interceptors, and of cache-manager, which is no dependency.
import { isMap } from 'node:util/types';
import { type CallHandler, ClassSerializerInterceptor, type ExecutionContext } from '@nestjs/common';
import type { ClassTransformOptions } from 'class-transformer';
import { EMPTY } from 'rxjs';
import { type AnyClass, lineage } from '../../metadata/class';
import { unsupported } from './unsupported';

export interface Cache {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown, ...rest: unknown[]): Promise<unknown>;
  stores?: { serialize?: unknown; store?: unknown }[];
}

interface CacheInterceptor {
  cacheManager: Cache;
  intercept: (this: CacheInterceptor, context: ExecutionContext, next: CallHandler) => unknown;
}

/** The methods by which Nest's `CacheInterceptor` is known. Beside its name one is enough, and without it, it takes all. */
const CACHE_METHODS = ['isRequestCacheable', 'setHeadersWhenHttp'];

/** For each class that has been adapted, the trial of whether it uses the cache that it is given. */
const trials = new WeakMap<object, Promise<boolean>>();

/** The default options of an interceptor, or of its class, if it is a `ClassSerializerInterceptor`. */
export function serializerOptions(interceptor: object): ClassTransformOptions | undefined {
  const instance: unknown =
    typeof interceptor === 'function' ? Object.create(interceptor.prototype ?? null) : interceptor;
  if (!(instance instanceof ClassSerializerInterceptor)) return undefined;
  const { defaultOptions } = instance as unknown as { defaultOptions?: ClassTransformOptions };
  if (instance === interceptor && !('defaultOptions' in instance))
    throw unsupported('@nestjs/common', 'the options of a ClassSerializerInterceptor cannot be read');
  return defaultOptions ?? {};
}

/**
 * Has Nest's `CacheInterceptor`, if this is one, use the cache that `cacheFor` gives for a request. Nest may make an instance
 * for each request, so it is the class's method that is wrapped.
 */
export function interposeCache(
  interceptor: object,
  cacheFor: (own: Cache, context: ExecutionContext) => Cache | undefined,
): void {
  const prototype = cachePrototypeOf(interceptor);
  if (!prototype || trials.has(prototype)) return;
  const { intercept } = prototype;
  trials.set(prototype, usesGivenCache(prototype));
  prototype.intercept = function (context, next) {
    const cache = cacheFor(this.cacheManager, context);
    return intercept.call(cache ? withCache(this, cache) : this, context, next);
  };
}

/** Fails if an interceptor is a `CacheInterceptor` that goes past the cache of {@link interposeCache}. */
export async function checkCache(interceptor: object): Promise<void> {
  const prototype = cachePrototypeOf(interceptor);
  if (prototype && !(await trials.get(prototype)))
    throw unsupported('@nestjs/cache-manager', 'CacheInterceptor does not read through its cacheManager');
}

function cachePrototypeOf(interceptor: object): CacheInterceptor | undefined {
  const target = (typeof interceptor === 'function' ? interceptor : interceptor.constructor) as AnyClass;
  const classes = (target?.prototype ? lineage(target) : []).filter(
    ({ prototype }) => 'intercept' in prototype,
  );
  const count = ({ prototype }: AnyClass): number => CACHE_METHODS.filter((key) => key in prototype).length;
  const base =
    classes.findLast((one) => one.name === 'CacheInterceptor' && count(one) > 0) ??
    classes.findLast((one) => count(one) === CACHE_METHODS.length);
  return base?.prototype as CacheInterceptor | undefined;
}

/** Runs the interceptor once, outside any request, on a cache that holds nothing. */
async function usesGivenCache(prototype: CacheInterceptor): Promise<boolean> {
  let isAsked = false;
  const nothing = (): undefined => undefined;
  const bare = Object.assign(Object.create(prototype) as CacheInterceptor, {
    reflector: { get: nothing, getAllAndOverride: nothing },
    trackBy: () => 'key',
    setHeadersWhenHttp: nothing,
  });
  const cache = { get: async () => void (isAsked = true), set: async () => undefined };
  const context = {
    getType: nothing,
    getHandler: () => nothing,
    getClass: () => Object,
  } as unknown as ExecutionContext;
  try {
    await prototype.intercept.call(withCache(bare, cache), context, { handle: () => EMPTY });
  } catch {
    // All that counts is whether it got as far as the cache.
  }
  return isAsked;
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
