import type { DecodeOptions } from '../decode/options';

type Merged = Omit<DecodeOptions, 'schema'>;

/** Options over their defaults. One that is `undefined` keeps its default, and `limits` and `namespaceAliases` are merged one by one. */
export function mergeOptions<D extends Merged, O extends Merged>(defaults: D, given: O): D & O {
  const merged = over(defaults, given);
  if (defaults.limits && given.limits) merged.limits = over(defaults.limits, given.limits);
  if (defaults.namespaceAliases && given.namespaceAliases)
    merged.namespaceAliases = over(defaults.namespaceAliases, given.namespaceAliases);
  return merged;
}

function over<D extends object, O extends object>(defaults: D, given: O): D & O {
  const defined = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(defined) } as D & O;
}
