import { finished, PassThrough, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { messageOf, quote } from '../../errors/describe';
import { isBytes } from '../../input/bytes';
import type { Messages, PlatformRequest } from '../host/messages';
import { whenOver } from '../host/when-over';
import { requestProblem, XmlProblemException } from '../problem/exception';

const DECOMPRESSORS = new Map<string, () => Transform>([
  ['identity', () => new PassThrough()],
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

/** How long a client may go on sending after it has been answered. */
const LINGER_MS = 5_000;

/** The streams that Fastify's hooks have put in place of requests. */
const replaced = new WeakMap<PlatformRequest, Readable>();

/** The body of a request, after decompression. */
export interface Payload {
  chunks: AsyncIterable<Uint8Array>;
  /** The header that its bytes are to be read by. */
  contentType: string | undefined;
  isCompressed: boolean;
}

export function keepPayload(request: PlatformRequest, payload: Readable): void {
  replaced.set(request, payload);
}

/** Whether one of the application's own parsers has read the body. */
export function isTaken({ request, incoming }: Messages): boolean {
  return (replaced.get(request) ?? incoming).readableEnded;
}

/** Starts to read a body. However much of it is used, the connection is left fit for the answer and the next request. */
export function openPayload(messages: Messages): Payload {
  const { request, response, incoming, outgoing } = messages;
  const source = replaced.get(request) ?? incoming;
  if (isTaken(messages)) return parsedPayload(request);

  // This property is how a Fastify hook says that it has decompressed the body.
  const header = 'receivedEncodedLength' in source ? '' : request.headers['content-encoding'];
  const coding = header?.trim().toLowerCase() || 'identity';
  const output = DECOMPRESSORS.get(coding)?.();
  if (!output) {
    response.header('accept-encoding', 'gzip, deflate, br');
    throw requestProblem(415, 'encoding', `the Content-Encoding ${quote(coding)} is not gzip, deflate or br`);
  }

  // Readers destroy what they read, and a destroyed request takes the connection with it. So they get only the output.
  source.pipe(output);
  output.on('error', () => undefined).once('close', () => source.unpipe(output).resume());
  finished(source, (error) => {
    if (error) output.destroy(requestProblem(400, 'syntax', 'the request ended before its body did'));
  });
  void whenOver(messages).then(() => {
    if (!output.destroyed)
      output.destroy(
        outgoing.writableEnded
          ? new LateReadError()
          : requestProblem(400, 'syntax', 'the client has gone away'),
      );
    if (!incoming.readableEnded) linger(incoming);
  });
  return {
    chunks: read(output, coding),
    contentType: request.headers['content-type'],
    isCompressed: coding !== 'identity',
  };
}

/** A client that is still sending may never see the answer if the connection closes at once. */
function linger(incoming: Readable): void {
  const timer = setTimeout(() => incoming.destroy(), LINGER_MS).unref();
  finished(incoming, () => clearTimeout(timer));
}

class LateReadError extends Error {
  override message = 'The body cannot be read after the response has ended. Await the loop over its records.';
}

async function* read(output: Transform, coding: string): AsyncGenerator<Uint8Array> {
  try {
    yield* output;
  } catch (error) {
    if (error instanceof XmlProblemException || error instanceof LateReadError) throw error;
    throw requestProblem(400, 'encoding', `the body is not valid ${coding} data: ${messageOf(error)}`);
  }
}

/** A body that one of the application's own parsers has read. */
function parsedPayload({ headers, body, rawBody }: PlatformRequest): Payload {
  const kept = [rawBody, body].find(isBytes) ?? body;
  if (typeof kept !== 'string' && !isBytes(kept)) {
    throw new Error(
      'Another parser has read this XML body and kept neither its text nor its bytes. Remove that parser, or keep it off this route.',
    );
  }
  async function* chunks(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
    yield bytes;
  }
  return typeof kept === 'string'
    ? { chunks: chunks(Buffer.from(kept)), contentType: 'text/xml; charset=utf-8', isCompressed: false }
    : { chunks: chunks(kept), contentType: headers['content-type'], isCompressed: false };
}
