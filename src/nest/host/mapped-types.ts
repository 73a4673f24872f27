import { type AnyClass, lineage } from '../../metadata/class';

/** It is the same in the CommonJS and the ES module build. */
const CARRIED = Symbol.for('saxbind.nest.carried');

/** Notes that a class which Nest made has been given the mapping of its sources. */
export function markCarried(made: AnyClass): void {
  Object.defineProperty(made, CARRIED, { value: true });
}

/** Whether a class comes of a mapped type, Nest's or ours. They leave no mark but their constructor's text. */
export function isMappedType(target: AnyClass): boolean {
  return /\binheritPropertyInitializers\)?\(this\b/.test(
    Function.prototype.toString.call(lineage(target).at(-1)),
  );
}

/** The class in a lineage that one of Nest's own mapped types made. */
export function foreignBaseOf(target: AnyClass): AnyClass | undefined {
  const base = lineage(target).at(-1)!;
  return isMappedType(base) && !(CARRIED in base) ? base : undefined;
}
