import { Readable } from 'node:stream';
import { HttpException, Logger, StreamableFile } from '@nestjs/common';
import { abortable } from '../../input/abortable';
import type { Messages } from '../host/messages';
import { whenOver } from '../host/when-over';

type Chunk = string | Uint8Array;
type Write = (document: object, signal: AbortSignal) => AsyncIterableIterator<Chunk>;

/**
 * Streams a document that has an async iterable at `path`. Nothing is sent before its first item has come, so a query
 * that fails or an upstream that is down still gets its own status.
 */
export async function streamResponse(
  document: object,
  path: string[],
  messages: Messages,
  write: Write,
): Promise<StreamableFile | undefined> {
  const { request, outgoing } = messages;
  const controller = new AbortController();
  const { signal } = controller;
  void whenOver(messages).then(() => controller.abort());
  try {
    const chunks = write((await primed(document, path, signal)) as object, signal);
    const first = await chunks.next();
    const isHead = request.method === 'HEAD';
    const stream = Readable.from(isHead ? [] : rest(first.value as Chunk, chunks), { objectMode: false });
    signal.addEventListener('abort', () => {
      stream.destroy();
      chunks.return!().catch(() => undefined);
    });
    signal.throwIfAborted();
    return new StreamableFile(stream);
  } catch (error) {
    if (signal.aborted) return undefined;
    throw error;
  }

  async function* rest(first: Chunk, chunks: AsyncIterable<Chunk>): AsyncGenerator<Chunk> {
    try {
      yield first;
      yield* chunks;
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof HttpException)) new Logger('XmlModule').error(error);
      // The status has gone out. Only a broken connection can tell the client that this is not the whole answer.
      outgoing.destroy(error as Error);
    }
  }
}

/** A copy of a value in which the iterable at `path` has its first item ready. The iterable is closed with the signal. */
async function primed(value: unknown, [key, ...below]: string[], signal: AbortSignal): Promise<unknown> {
  if (key !== undefined) {
    const owner = value as Record<string, unknown>;
    const copy: object = Array.isArray(owner)
      ? []
      : Object.create(Object.getPrototypeOf(owner) as object | null);
    const member = await primed(owner[key], below, signal);
    return Object.defineProperty(Object.assign(copy, owner), key, { value: member, enumerable: true });
  }
  const iterator = (value as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  let isOpen = true;
  const step = async (): Promise<IteratorResult<unknown>> => {
    const result = await iterator.next();
    if (result.done) isOpen = false;
    return result;
  };
  signal.addEventListener('abort', () => {
    if (isOpen) Promise.resolve(iterator.return?.()).catch(() => undefined);
  });
  const ready = [await abortable(step(), signal)];
  return { [Symbol.asyncIterator]: () => ({ next: async () => ready.pop() ?? step() }) };
}
