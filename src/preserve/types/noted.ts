import type { Instance } from '../../metadata/plan';
import type { KeptTypes } from '../../write/derive/site';

/** What `keepTypes` has noted of each instance, for the writer. */
export const notesByInstance = new WeakMap<Instance, KeptTypes>();
