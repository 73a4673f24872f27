import { StreamWriter } from '../write/derive/stream-writer';
import { ChunkStream } from '../write/output/chunk-stream';
import { sparseIf } from '../write/output/sparse-output';
import type { EncodeStreamOptions } from './options';
import { prepare } from './prepare';

/**
 * {@link encode} in chunks, written only as fast as they are consumed. A list property may hold an iterable or an
 * async iterable, which is closed however the writing ends.
 *
 * @example
 * await pipeline(encodeStream(create(Export, { orders: rows() })), createWriteStream('export.xml'));
 */
export async function* encodeStream(
  value: unknown,
  options: EncodeStreamOptions = {},
): AsyncIterableIterator<string> {
  const { signal } = options;
  signal?.throwIfAborted();
  if ('schema' in options && options.schema)
    throw new TypeError('A schema needs the whole document, so a stream cannot be checked against one.');
  const prepared = prepare(value, options);
  if (typeof prepared === 'string') return yield prepared;

  const { instance, plan, context, document } = prepared;
  const { writer, withHead } = document;
  const out = sparseIf(context.omitsEmpty, writer);
  const start = new StreamWriter(out, context);
  start.writeRoot(instance, plan, options.prefixes);
  const stream = new ChunkStream(writer, out, withHead, signal);
  yield* stream.write(start.takeBacklog() ?? []);
  yield stream.take();
}
