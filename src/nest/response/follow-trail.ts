import { StreamableFile } from '@nestjs/common';
import { isAsyncIterable } from '../../input/iterables';
import type { Class } from '../../metadata/class';
import { planOf, reachablePlans } from '../../metadata/plan-of';
import { isRecord } from '../../metadata/values';
import { carryOver, edited } from './carry-over';
import { locate, valueAt } from './locate';
import type { Stage } from './stage';
import { isWritable, sizeOf } from './values';

/** What the interceptors have made of a result. */
export interface Followed {
  /** With their changes, and without their wrappers. It still has its classes. */
  document: unknown;
  /** Where it lies in the last stage's value. */
  path: string[];
}

/** Follows a result through its stages, innermost first. */
export function followTrail(
  [first, ...stages]: Stage[],
  named: Class | undefined,
  classTransformer: boolean | undefined,
  listItem?: Class,
): Followed {
  // An interceptor may answer in place of the handler, as a cache does, with a value that is wrapped already.
  const { isHandler, resumed } = first;
  let path = resumed?.path ?? (isHandler ? [] : pathOfNamed(first.value, named));
  let before = valueAt(first.value, path);
  let document = resumed ? resumed.document : before;
  if (!isHandler && !resumed && isRecord(document) && !isWritable(document)) edited.add(document);
  [first.value].flat().forEach((item, index) => {
    if (isRecord(item) && sizeOf(item) < (first.sizes?.[index] ?? 0)) edited.add(item);
  });

  for (const { value, serializer, snapshot } of stages) {
    if (value === undefined || value === null || value instanceof StreamableFile || isWritable(value)) {
      [document, before, path] = [value, value, []];
    } else if (serializer) {
      const [given, now] = [valueAt(snapshot, path), valueAt(value, path)];
      if (classTransformer !== false)
        document = carryOver(document, before, given, { named: keysOf(listItem ?? named) });
      document = carryOver(document, given, now, 'all');
      before = now;
    } else {
      const found = locate(before, value, path);
      if (!found && isSilent(document, value)) continue;
      path = found ?? pathOfNamed(value, named);
      const after = valueAt(value, path);
      document = found ? carryOver(document, before, after, 'all') : after;
      before = after;
    }
  }
  return { document, path };
}

/** A wrapper around nothing says nothing of the document, and nor does the empty object that is left of a stream. */
function isSilent(document: unknown, value: unknown): boolean {
  if (!isRecord(value)) return false;
  if (isAsyncIterable(document)) return Object.keys(value).length === 0;
  return typeof document !== 'object' || document === null || document instanceof StreamableFile;
}

function keysOf(named: Class | undefined): Set<string> {
  const plans = named ? reachablePlans(planOf(named)) : [];
  return new Set(plans.flatMap(({ properties }) => properties.map(({ key }) => key)));
}

/** Where the data of the named class lies in a value that may be wrapped. */
export function pathOfNamed(value: unknown, named: Class | undefined): string[] {
  if (!named || isWritable(value)) return [];
  return locate(Object.fromEntries(planOf(named).properties.map(({ key }) => [key, key])), value, []) ?? [];
}
