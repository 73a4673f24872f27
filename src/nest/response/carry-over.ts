import type { ClassTransformOptions } from 'class-transformer';
import { builderOf } from '../../encode/builder/builders';
import { isAsyncIterable } from '../../input/iterables';
import { messageOf } from '../../errors/describe';
import { jsonText } from '../../json/write-json';
import { classOf } from '../../metadata/class';
import { entriesOf, isMap } from '../../metadata/dictionary';
import type { Instance } from '../../metadata/plan';
import { planOf } from '../../metadata/plan-of';
import { isList, isRecord, type List } from '../../metadata/values';
import { isHidden, jsonName } from '../host/transformer/answers';
import { findTransformer } from '../host/transformer/load';
import { copyWith, isWritable, keyWithoutStyle } from './values';

/** Values that an interceptor has changed. What they lack is taken to be left out on purpose. */
export const edited = new WeakSet<object>();

/** What an interceptor has done to get from one value to the next. */
export interface Changes {
  /**
   * A `copy` lacks on purpose what it lacks. An `edit` in place leaves alone what JSON never showed, such as a getter. A
   * serializer's conversions are for JSON, so only its `omissions` count.
   */
  kind: 'copy' | 'edit' | 'omissions';
  /** The keys that the named class and those in it map. They may be written though a value's own class lacks them. */
  named: ReadonlySet<string>;
  /** The options of the serializer that made omissions. */
  serializer?: ClassTransformOptions;
}

/**
 * Makes to a document the changes that lead from `before` to `after`. These may have lost their classes and types on the
 * way to JSON, while the document keeps its own. If nothing has changed, it is the same object.
 */
export function carryOver(document: unknown, before: unknown, after: unknown, changes: Changes): unknown {
  if (after === before) return document;
  if (after === undefined || after === null || isMapped(after)) return after;
  if (isList(document)) return carryList(document, before, after, changes);
  if (isMap(document) && entriesOf(before) && entriesOf(after)) {
    const [own, old, next] = [document, before, after].map((one) => Object.fromEntries(entriesOf(one)!));
    const result = carryMembers(own, old, next, changes);
    if (result === own) return document;
    return new Map(Object.entries(result).filter(([, value]) => value !== undefined));
  }
  if (isRecord(document) && isRecord(before) && isRecord(after))
    return carryMembers(document, before, after, changes);
  return changes.kind === 'omissions' || jsonText(before) === jsonText(after) ? document : mark(after);
}

function carryList(document: List, before: unknown, after: unknown, changes: Changes): unknown {
  // A serializer makes an empty object of a stream.
  if (!isList(after)) return isRecord(after) && isAsyncIterable(document) ? document : mark(after);
  const [own, old] = [document, before].map((list) => (list instanceof Set ? [...list] : list));
  if (!Array.isArray(own) || !Array.isArray(old) || !Array.isArray(after))
    return changes.kind === 'omissions' ? document : mark(after);

  const keepsOrder = changes.kind === 'omissions' && old.length === after.length;
  const pair = keepsOrder ? (_: unknown, index: number) => index : pairing(old, after);
  const items = after.map((item, index) => {
    const at = pair(item, index);
    return at === undefined ? mark(item) : carryOver(own[at], old[at], item, changes);
  });
  return items.length === own.length && items.every((item, i) => item === own[i]) ? document : mark(items);
}

/** Finds the earlier place of an item in a list that may have been sorted or filtered, by a member that tells items apart. */
function pairing(old: unknown[], after: unknown[]): (item: unknown, index: number) => number | undefined {
  const places = new Map(old.map((item, index) => [item, index]));
  const read = (item: unknown, key: string): unknown => (isRecord(item) ? item[key] : undefined);
  for (const key of isRecord(old[0]) ? Object.keys(old[0]) : []) {
    const byKey = new Map(old.map((item, index) => [read(item, key), index]));
    if (byKey.size === old.length && !byKey.has(undefined) && after.every((one) => byKey.has(read(one, key))))
      return (item) => byKey.get(read(item, key));
  }
  return (item, index) => places.get(item) ?? (old.length === after.length ? index : undefined);
}

function carryMembers(document: Instance, before: Instance, after: Instance, changes: Changes): Instance {
  const { kind, named, serializer } = changes;
  const target = classOf(document);
  const mapped = target ? planOf(target).properties.map(({ key }) => key) : [];
  const written = new Set([...mapped, ...(target ? [...named].filter((key) => key in document) : [])]);
  const added = new Set(Object.keys(after).filter((key) => !Object.hasOwn(before, key)));
  const changed = new Map<string, unknown>();
  /** The keys that neither value shows: those of getters, and those that a serializer has hidden from JSON alone. */
  const unseen = new Set<string>();
  let hasDropped = false;
  for (const key of new Set([...Object.keys(document), ...written])) {
    const names = [key, jsonName(target, key)];
    const [from, to] = [keyIn(before, names), keyIn(after, names)];
    if (from === undefined && to === undefined) {
      unseen.add(key);
      continue;
    }
    if (to === undefined) hasDropped = true;
    else added.delete(to);
    const old = from === undefined ? document[key] : before[from];
    const value = carryOver(document[key], old, to === undefined ? undefined : after[to], changes);
    // A getter may need what a serializer leaves out, and only what is mapped is written.
    const isInternal = kind === 'omissions' && mapped.length > 0 && !written.has(key);
    if (!Object.is(value, document[key]) && !isInternal) changed.set(key, value);
  }
  if (kind !== 'omissions') for (const key of added) changed.set(key, after[key]);
  for (const key of unseen) {
    const isLeftOut = serializer
      ? written.has(key) && findTransformer() && isHidden(target!, key, serializer)
      : kind === 'copy' && hasDropped && Object.hasOwn(document, key);
    if (isLeftOut) changed.set(key, undefined);
  }
  if (changed.size === 0 && !(kind === 'copy' && target)) return document;

  // No copy has private fields, so what an interceptor's copy lacks, a getter or a builder cannot bring back.
  const copy = copyWith(document, changed);
  const read = (key: string): unknown => {
    const member = readCopy(copy, key, kind === 'copy' ? undefined : document);
    return member !== undefined || unseen.has(key) || changed.has(key) ? member : document[key];
  };
  const members = new Map([...written].map((key) => [key, read(key)]));
  const isSame = changed.size === 0 && [...members].every(([key, one]) => Object.is(one, document[key]));
  return isSame && !builderOf(document) ? document : mark(copyWith(copy, members));
}

function keyIn(value: Instance, names: string[]): string | undefined {
  return (
    names.find((name) => Object.hasOwn(value, name)) ??
    Object.keys(value).find((key) => names.some((name) => keyWithoutStyle(name) === keyWithoutStyle(key)))
  );
}

/** A getter is run on the changed values. It may need one that is gone, or a private field, which only the original has. */
function readCopy(copy: Instance, key: string, original: Instance | undefined): unknown {
  try {
    return copy[key];
  } catch (error) {
    return /private/i.test(messageOf(error)) ? original?.[key] : undefined;
  }
}

function isMapped(value: unknown): boolean {
  const target = isRecord(value) ? classOf(value) : undefined;
  return target !== undefined && (isWritable(value) || planOf(target).properties.length > 0);
}

function mark<T>(value: T): T {
  if (typeof value === 'object' && value !== null) edited.add(value);
  return value;
}
