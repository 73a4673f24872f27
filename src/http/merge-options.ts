import type { ReadOptions } from '../input/read-options';

/** Options over their defaults. One that is `undefined` keeps its default, and `limits` are merged one by one. */
export function mergeOptions<D extends ReadOptions, O extends ReadOptions>(defaults: D, given: O): D & O {
  const merged = over(defaults, given);
  if (defaults.limits && given.limits) merged.limits = over(defaults.limits, given.limits);
  return merged;
}

function over<D extends object, O extends object>(defaults: D, given: O): D & O {
  const defined = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(defined) } as D & O;
}
