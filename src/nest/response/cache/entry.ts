import type { ExecutionContext } from '@nestjs/common';
import { encode } from '../../../encode/encode';
import { jsonText } from '../../../json/write-json';
import { type AnyClass, classOf } from '../../../metadata/class';
import { planOf, reachablePlans } from '../../../metadata/plan-of';
import { isRecord } from '../../../metadata/values';
import { exposedKeys, isHidden } from '../../host/transformer/answers';
import { findTransformer } from '../../host/transformer/load';
import type { RequestState } from '../../request-state';
import { namedClass, type ResponseRecord } from '../../routes';
import { xmlAnswer } from '../answer';
import { followTrail } from '../follow-trail';
import { sizesOf, snapshotOf, type Stage, stagesOf } from '../stage';
import { addClass, type Classes, pack, unpack } from './pack';

const KEY = 'saxbind:answer:1';

/** What a store gets in place of an answer. */
export type CacheEntry = { [KEY]: string };

/** Kept by handler, since names clash less among the classes of one route. */
const known = new WeakMap<object, Classes>();

export function isEntry(value: unknown): value is CacheEntry {
  return isRecord(value) && typeof value[KEY] === 'string';
}

/** An entry for what the handler and the interceptors within a cache gave. It throws if a hit would differ. */
export function writeEntry(
  value: unknown,
  record: ResponseRecord,
  { trail, options }: RequestState,
  context: ExecutionContext,
): CacheEntry {
  const stages = stagesOf(trail!, value);
  const outcome = followTrail(stages, record, options, context);
  const serializer = stages.find((one) => one.serializer)?.serializer;
  const resumed = { ...outcome, isReplaced: outcome.document !== stages[0].value };
  const stage: Stage = { value, isHandler: false, serializer, resumed };
  const classes = classesOf(context, record);
  const expected = proofOf(stage, record);
  const packChecked = (omits: (target: AnyClass, key: string) => boolean): string | undefined => {
    const text = pack(stage, classes, omits);
    return proofOf(unpack(text, classes) as Stage, record) === expected ? text : undefined;
  };
  // What a serializer has kept from the cache stays out of the store, unless the XML depends on it.
  const isSecret = (target: AnyClass, key: string): boolean =>
    !planOf(target).propertiesByKey.has(key) && isHidden(target, key, serializer!);
  const text = (serializer && packChecked(isSecret)) ?? packChecked(() => false);
  if (text === undefined) throw new TypeError('a part of it, such as a private field, cannot be copied');
  return { [KEY]: text };
}

/** The stage that an entry holds, unless it is damaged or has a class that this process has yet to meet. */
export function readEntry(
  entry: CacheEntry,
  record: ResponseRecord | undefined,
  context: ExecutionContext,
): Stage | undefined {
  try {
    const stage = unpack(entry[KEY], classesOf(context, record)) as Stage;
    return { ...stage, snapshot: snapshotOf(stage.value), sizes: sizesOf(stage.resumed!.document) };
  } catch {
    return undefined;
  }
}

function classesOf(context: ExecutionContext, record: ResponseRecord | undefined): Classes {
  let classes = known.get(context.getHandler());
  if (!classes) {
    known.set(context.getHandler(), (classes = new Map()));
    const named = record && namedClass(record);
    for (const { target } of named ? reachablePlans(planOf(named)) : []) addClass(classes, target);
  }
  return classes;
}

/** All that could be sent of a stage. A copy lacks private fields and a preserved document, and only writing it tells. */
function proofOf({ value, resumed }: Stage, record: ResponseRecord): string {
  const shaping = { exact: false, isReplaced: true, transform: undefined, onStray() {} };
  const proofs = [
    () => jsonText(value),
    () => encode(xmlAnswer(resumed!.document, record, shaping, '')),
    () => findTransformer() && jsonText(exposedIn(value, new Set())),
  ];
  return JSON.stringify(
    proofs.map((proof) => {
      try {
        return proof();
      } catch {
        // An interceptor further out may yet make it writable.
        return false;
      }
    }),
  );
}

/** The names of the members that a serializer would read. It throws if one of their getters does. */
function exposedIn(value: unknown, seen: Set<object>): string[] {
  if (!(isRecord(value) || Array.isArray(value)) || seen.has(value)) return [];
  seen.add(value);
  const target = Array.isArray(value) ? undefined : classOf(value);
  const own = (target ? exposedKeys(target) : []).filter((key) => Reflect.get(value, key) !== undefined);
  return [...own, ...Object.values(value).flatMap((member) => exposedIn(member, seen))];
}
