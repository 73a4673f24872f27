import { type ExecutionContext, StreamableFile } from '@nestjs/common';
import { isAsyncIterable } from '../../input/iterables';
import { planOf, reachablePlans } from '../../metadata/plan-of';
import { isRecord } from '../../metadata/values';
import { serializeOptionsOf } from '../host/route-metadata';
import type { XmlModuleOptions } from '../options';
import { namedClass, type ResponseRecord } from '../routes';
import { carryOver, type Changes, edited } from './carry-over';
import { locate, valueAt } from './locate';
import { sizesOf, type Stage } from './stage';
import { isWritable } from './values';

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
  record: ResponseRecord,
  defaults: XmlModuleOptions,
  context: ExecutionContext,
): Followed {
  const carry = (
    kind: Changes['kind'],
    from: unknown,
    to: unknown,
    serializer?: Changes['serializer'],
  ): unknown =>
    from === to ? document : carryOver(document, from, to, { kind, named: keysOf(record), serializer });
  // An interceptor may answer in place of the handler, as a cache does, with a value that is wrapped already.
  const { isHandler, resumed } = first;
  let path = resumed?.path ?? (isHandler ? [] : pathOfNamed(first.value, record));
  let before = valueAt(first.value, path);
  let document = resumed ? resumed.document : before;
  if (!isHandler && !resumed && isRecord(document) && !isWritable(document)) edited.add(document);
  if (first.sizes) {
    const sizes = sizesOf(document);
    [document].flat().forEach((item, index) => {
      if (isRecord(item) && sizes[index] < first.sizes![index]) edited.add(item);
    });
  }
  if (resumed) document = carry('edit', valueAt(first.snapshot, path), before);

  for (const { value, serializer, snapshot } of stages) {
    if (value === undefined || value === null || value instanceof StreamableFile || isWritable(value)) {
      [document, before, path] = [value, value, []];
    } else if (serializer) {
      const [given, now] = [valueAt(snapshot, path), valueAt(value, path)];
      if ((record.options.classTransformer ?? defaults.classTransformer) !== false)
        document = carry('omissions', before, given, {
          ...serializer,
          ...serializeOptionsOf(context.getHandler(), context.getClass()),
        });
      document = carry('edit', given, now);
      before = now;
    } else {
      const found = locate(before, value, path);
      if (!found && isSilent(document, value)) continue;
      path = found ?? pathOfNamed(value, record);
      const after = valueAt(value, path);
      document = found ? carry('copy', before, after) : after;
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

function keysOf(record: ResponseRecord): Set<string> {
  const named = namedClass(record);
  const plans = named ? reachablePlans(planOf(named)) : [];
  return new Set(plans.flatMap(({ properties }) => properties.map(({ key }) => key)));
}

/** Where the data of the named class lies in a value that may be wrapped. */
export function pathOfNamed(value: unknown, record: ResponseRecord): string[] {
  const named = namedClass(record);
  if (!named || !isRecord(value) || isWritable(value)) return [];
  if (record.list) {
    const keys = Object.keys(value).filter((key) => Array.isArray(value[key]));
    return keys.length === 1 ? keys : [];
  }
  return locate(Object.fromEntries(planOf(named).properties.map(({ key }) => [key, key])), value, []) ?? [];
}
