import type { AnyClass, Constructor } from '../../metadata/class';
import type { ClassPlan } from '../../metadata/plan';
import { editRecord } from '../../metadata/registry';

const known = new WeakMap<ClassPlan, Map<string, AnyClass>>();

/**
 * A subclass that is written as its base is, except that some properties may be absent or masked. Without a type name the
 * writer lets it stand for its base; `isNamed` is for a base that is written with `xsi:type` though unlisted.
 */
export function looseClass(base: ClassPlan, keys: string[], isNamed: boolean): AnyClass {
  const classes = known.get(base) ?? new Map<string, AnyClass>();
  known.set(base, classes);
  const id = JSON.stringify([keys, isNamed]);
  let loose = classes.get(id);
  if (!loose) {
    loose = class extends (base.target as Constructor) {};
    Object.defineProperty(loose, 'name', { value: base.target.name });
    editRecord(loose).loose = { keys, isNamed };
    classes.set(id, loose);
  }
  return loose;
}
