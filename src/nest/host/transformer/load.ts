import type * as ClassTransformer from 'class-transformer';
import type { MetadataStorage } from 'class-transformer/types/MetadataStorage';

/** class-transformer's functions, and what its decorators have recorded. */
export type Transformer = typeof ClassTransformer & { storage: MetadataStorage };

let loaded: { transformer: Transformer | undefined } | undefined;

/** class-transformer, if it is installed. It is an optional peer, and no other file loads it. */
export function findTransformer(): Transformer | undefined {
  return (loaded ??= { transformer: load() }).transformer;
}

/** class-transformer, for an option that cannot do without it. */
export function requireTransformer(): Transformer {
  const transformer = findTransformer();
  if (transformer) return transformer;
  throw new Error('The option classTransformer needs a package. Run: npm install class-transformer');
}

/** Whether the `groups`, `since` and `until` of a decorator let it hold under some options. */
export function isSelected(
  { groups, since, until }: ClassTransformer.TransformOptions = {},
  { groups: active = [], version }: ClassTransformer.ClassTransformOptions,
): boolean {
  if (version !== undefined && ((since && version < since) || (until && version >= until))) return false;
  return active.length > 0 ? !groups || groups.some((group) => active.includes(group)) : !groups?.length;
}

function load(): Transformer | undefined {
  try {
    /* eslint-disable @typescript-eslint/no-require-imports -- An import would fail where the package is absent. */
    const functions = require('class-transformer') as typeof ClassTransformer;
    // The package does not export its storage. Nest's mapped types reach it by this path too.
    const { defaultMetadataStorage } = require('class-transformer/cjs/storage') as {
      defaultMetadataStorage: MetadataStorage;
    };
    /* eslint-enable @typescript-eslint/no-require-imports */
    return { ...functions, storage: defaultMetadataStorage };
  } catch (error) {
    if ((error as { code?: string }).code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}
