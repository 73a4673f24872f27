import { type ExecutionContext, Logger } from '@nestjs/common';
import { messageOf } from '../../../errors/describe';
import { findStream } from '../../../json/members';
import { type Cache, keepsObjects } from '../../host/interceptors';
import { findState, type RequestState } from '../../request-state';
import { responseOf, type ResponseRecord } from '../../routes';
import { labelOf } from '../shaping-of';
import { histories, snapshotOf } from '../stage';
import { isEntry, readEntry, writeEntry } from './entry';

const warned = new WeakSet<object>();

/**
 * A cache that keeps the classes and types of a route's answers in a store that serialises. Without its class, a hit has no
 * `@Exclude`. An entry that is of no use is a miss.
 */
export function cacheFor(cache: Cache, context: ExecutionContext): Cache | undefined {
  const state = context.getType() === 'http' ? findState(context) : undefined;
  if (!state) return undefined;
  const record = responseOf(context);
  return {
    async get(key) {
      const found = await cache.get(key);
      // Any route may share its key with one that answers XML.
      if (!isEntry(found)) return found;
      const stage = readEntry(found, record, context);
      if (stage) state.trail?.set(found, stage);
      return stage?.value;
    },
    async set(key, value, ...rest) {
      if (!record || value === undefined || value === null) return cache.set(key, value, ...rest);
      let stored: unknown = value;
      try {
        if (findStream(value)) throw new TypeError('a stream can be read only once');
        if (keepsObjects(cache)) freeze(value, record, state, context);
        else stored = writeEntry(value, record, state, context);
      } catch (error) {
        return warnOnce(context, error);
      }
      return cache.set(key, stored, ...rest);
    },
  };
}

/** A serializer's data no longer changes with the handler's objects, so the XML of a hit is made from a copy of them too. */
function freeze(value: object, record: ResponseRecord, state: RequestState, context: ExecutionContext): void {
  if (!histories.get(value)?.some(({ serializer }) => serializer)) return;
  try {
    const stage = readEntry(writeEntry(value, record, state, context), record, context);
    if (stage) histories.set(value, [{ ...stage, value, snapshot: snapshotOf(value) }]);
  } catch {
    // What cannot be copied is kept as it is.
  }
}

function warnOnce(context: ExecutionContext, error: unknown): void {
  if (warned.has(context.getHandler())) return;
  warned.add(context.getHandler());
  new Logger('XmlModule').warn(`The answer of ${labelOf(context)} is not cached: ${messageOf(error)}.`);
}
