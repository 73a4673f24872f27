import { describeValue } from '../errors/describe';
import { concatBytes, copyFrom, isBytes, NO_BYTES } from '../input/bytes';
import { Transcoder } from '../mime/transcoder';
import { trueCharset } from '../mime/true-charset';

/** A finished document, whole or in chunks. */
export type RequestBody = string | Uint8Array | AsyncIterable<unknown>;

/** A body as `fetch` takes it, and the charset that its header has to name, if it names one. */
export interface WireBody {
  body: string | Uint8Array | AsyncIterable<Uint8Array>;
  charset: string | undefined;
}

/** Enough bytes for any usual declaration. */
const HEAD_LENGTH = 256;

/** Text is written in the charset that was asked for, or else in the one that it declares. Bytes stay as they are. */
export async function toWire(body: RequestBody, asked: string | undefined): Promise<WireBody> {
  if (isBytes(body)) return { body, charset: asked && trueCharset(body, asked) };
  if (typeof body === 'string') {
    const transcoder = new Transcoder(asked);
    return { body: transcoder.whole(body), charset: transcoder.charset };
  }
  const chunks = toBytes(body, asked);
  if (asked === undefined) return { body: chunks, charset: undefined };

  let head = NO_BYTES;
  while (head.length < HEAD_LENGTH && !head.includes(0x3e)) {
    const { done, value } = await chunks.next();
    if (done) break;
    head = copyFrom(concatBytes(head, value), 0);
  }
  return { body: resume(head, chunks), charset: trueCharset(head, asked) };
}

async function* resume(head: Uint8Array, rest: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield head;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}

async function* toBytes(
  chunks: AsyncIterable<unknown>,
  asked: string | undefined,
): AsyncGenerator<Uint8Array> {
  let transcoder: Transcoder | undefined;
  for await (const chunk of chunks) {
    if (typeof chunk !== 'string' && !isBytes(chunk))
      throw new TypeError(
        `A streamed body yields text or bytes, not ${describeValue(chunk)}. Use encodeStream.`,
      );
    const bytes =
      typeof chunk === 'string'
        ? (transcoder ??= new Transcoder(asked)).write(chunk)
        : concatBytes(transcoder?.write('', true) ?? NO_BYTES, chunk);
    if (bytes.length > 0) yield bytes;
  }
  const rest = transcoder?.write('', true);
  if (rest?.length) yield rest;
}
