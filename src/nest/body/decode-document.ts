import { decodeAsync } from '../../decode/decode';
import type { Roots } from '../../decode/roots';
import { mergeOptions } from '../../http/merge-options';
import type { DocumentOptions, ReceiveOptions } from './options';
import { transformingFor } from './transform-decoded';

// With the usual million characters, a request of 500 bytes could hold up the event loop for tens of milliseconds.
const DEFAULTS: ReceiveOptions = { source: 'body', limit: '1mb', limits: { entityExpansion: 10_000 } };

/** The options of a route or a pipe, over those of the module and the defaults. */
export function receiveOptions<Own extends ReceiveOptions>(
  shared: ReceiveOptions,
  own: Own,
): ReceiveOptions & Own {
  return mergeOptions(mergeOptions(DEFAULTS, shared), own);
}

/** A whole XML document as a validated instance. */
export async function decodeDocument(
  roots: Roots,
  document: string | Uint8Array,
  contentType: string | undefined,
  options: DocumentOptions,
): Promise<object> {
  const transforming = transformingFor(roots, options);
  const decoded = await decodeAsync(roots, document, {
    ...options,
    ...transforming?.decodeOptions,
    contentType,
    schema: await options.schema,
  });
  return transforming ? transforming.finish(decoded) : decoded;
}
