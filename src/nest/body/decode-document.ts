import { decodeAsync } from '../../decode/decode';
import type { Roots } from '../../decode/roots';
import { transformingFor } from './transform-decoded';
import type { ReceiveOptions } from './options';

// With the usual million characters, a request of 500 bytes could hold up the event loop for tens of milliseconds.
export const DEFAULTS: ReceiveOptions = { source: 'body', limit: '1mb', limits: { entityExpansion: 10_000 } };

/** A whole XML document as a validated instance. */
export async function decodeDocument(
  roots: Roots,
  document: string | Uint8Array,
  contentType: string | undefined,
  options: ReceiveOptions,
): Promise<object> {
  const transforming = transformingFor(roots, options);
  const decoded = await decodeAsync(roots, document, {
    ...options,
    ...transforming?.decodeOptions,
    contentType,
  });
  return transforming ? transforming.finish(decoded) : decoded;
}
