import type { ClassTransformOptions } from 'class-transformer';
import { classOf } from '../../metadata/class';
import { isRecord } from '../../metadata/values';
import { setOwn } from '../../xml/set-own';

/** What the handler, or one interceptor, gave. */
export interface Stage {
  value: unknown;
  /** A serializer's or a cache's value as it gave it, before any interceptor has changed it in place. */
  snapshot?: unknown;
  /** How many members the first document had, or each of its items, since an interceptor may delete some in place. */
  sizes?: number[];
  /** Of a value from a cache: what had become of the handler's result when it was stored. */
  resumed?: { document: unknown; path: string[]; isReplaced: boolean };
  isHandler: boolean;
  /** The default options of a `ClassSerializerInterceptor`, if that is what gave the value. */
  serializer: ClassTransformOptions | undefined;
}

/** The stages of one answer, outermost first. A stage that gave nothing is `undefined`. */
export type Trail = Map<object, Stage | undefined>;

/** The stages that led to a value, outermost first. If a cache in memory gives it again, a hit follows them as the miss did. */
export const histories = new WeakMap<object, Stage[]>();

/** The stages that gave something, innermost first, and last what the outermost interceptor gave. */
export function stagesOf(trail: Trail, final: unknown): Stage[] {
  const stages = [...trail.values()].filter((stage) => stage !== undefined).reverse();
  return [...stages, { value: final, isHandler: false, serializer: undefined }];
}

/** A copy of the plain data in a value. */
export function snapshotOf(value: unknown, copies = new Map<unknown, object>()): unknown {
  if (!Array.isArray(value) && (!isRecord(value) || classOf(value))) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const [key, member] of Object.entries(value)) setOwn(copy, key, snapshotOf(member, copies));
  return copy;
}

export function sizesOf(document: unknown): number[] {
  return [document]
    .flat()
    .map((item) =>
      isRecord(item) ? Object.values(item).filter((member) => member !== undefined).length : 0,
    );
}
