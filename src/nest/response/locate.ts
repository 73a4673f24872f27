import type { Instance } from '../../metadata/plan';
import { isList, isRecord } from '../../metadata/values';
import { copyWith, isWritable, keyWithoutStyle } from './values';

const MAX_WRAPPERS = 4;

/** The keys that lead to what has become of `before` in an interceptor's result, such as `['data']`. */
export function locate(before: unknown, result: unknown, known: string[]): string[] | undefined {
  if (valueAt(result, known) === before) return known;
  let best: { path: string[]; score: number } | undefined;
  const candidates = [{ value: result, path: [] as string[] }];
  for (const { value, path } of candidates) {
    const score = resemblance(before, value);
    if (score > (best?.score ?? 0)) best = { path, score };
    if (value === before || !isRecord(value) || isWritable(value) || path.length === MAX_WRAPPERS) continue;
    for (const [key, member] of Object.entries(value)) {
      // What was copied from the document is a part of it, though it may lead back to it.
      const isPart = isRecord(before) && before[key] === member;
      if (typeof member === 'object' && !isPart) candidates.push({ value: member, path: [...path, key] });
    }
  }
  return best?.path;
}

export function valueAt(value: unknown, path: string[]): unknown {
  return path.reduce((owner, key) => (owner as Instance | undefined)?.[key], value);
}

/** A copy of a wrapper with something else at `path`. */
export function replaceAt(value: unknown, [key, ...below]: string[], member: unknown): unknown {
  if (key === undefined) return member;
  const inner = replaceAt((value as Instance)[key], below, member);
  return inner === (value as Instance)[key] ? value : copyWith(value as object, [[key, inner]]);
}

function resemblance(before: unknown, value: unknown): number {
  if (value === before) return Infinity;
  if (isList(before)) {
    if (!isList(value)) return 0;
    const hasItems = Array.isArray(before) && Array.isArray(value) && before.length > 0 && value.length > 0;
    return 1 + (hasItems ? resemblance(before[0], value[0]) : 0);
  }
  if (!isRecord(before) || !isRecord(value)) return 0;
  const members = new Map(Object.entries(value).map(([key, member]) => [keyWithoutStyle(key), member]));
  let score = isWritable(value) ? 1.5 : 0;
  for (const [key, member] of Object.entries(before)) {
    if (members.has(keyWithoutStyle(key))) score += members.get(keyWithoutStyle(key)) === member ? 3 : 1;
  }
  return score;
}
