import { isBytes } from '../input/bytes';
import { isAsyncIterable, isIterable } from '../input/iterables';
import { classOf } from '../metadata/class';
import { isMap } from '../metadata/dictionary';
import { planOf } from '../metadata/plan-of';
import { findStream, membersOf } from './members';

/** JSON for a value that may hold what a mapping can and JSON cannot: a bigint is its digits in a string, bytes are base64, an `@XmlMap` is an object. */
export function jsonText(value: unknown): string {
  return JSON.stringify(value, replacer);
}

/** The same in chunks, for a value with async iterables. No serializer has seen these, so only mapped properties are written. */
export async function* jsonChunks(value: unknown): AsyncGenerator<string> {
  if (!findStream(value)) return yield JSON.stringify(value, mappedReplacer) ?? 'null';
  const isList = isAsyncIterable(value) || Array.isArray(value);
  let before = isList ? '[' : '{';
  let isEmpty = true;
  for await (const entry of isList
    ? value
    : membersOf(value as object).filter(([, member]) => member !== undefined)) {
    const [key, member] = isList ? [undefined, entry] : (entry as [string, unknown]);
    if (key !== undefined) before += `${JSON.stringify(key)}:`;
    for await (const chunk of jsonChunks(member)) {
      yield before + chunk;
      before = '';
    }
    before = ',';
    isEmpty = false;
  }
  yield (isEmpty ? before : '') + (isList ? ']' : '}');
}

function replacer(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // A Buffer has already been through its toJSON.
  const original = this[key];
  if (isBytes(original)) return Buffer.from(original).toString('base64');
  if (typeof value === 'bigint') return String(value);
  if (isMap(value) && isXmlMap(this, key)) return Object.fromEntries(value);
  return isIterable(value) && !Array.isArray(value) ? [...value] : value;
}

/** Any other `Map` is a list of pairs. */
function isXmlMap(owner: object, key: string): boolean {
  const target = Array.isArray(owner) ? undefined : classOf(owner);
  return target !== undefined && planOf(target).propertiesByKey.get(key)?.kind === 'map';
}

function mappedReplacer(this: Record<string, unknown>, key: string, given: unknown): unknown {
  const value = replacer.call(this, key, given);
  return typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(membersOf(value))
    : value;
}
