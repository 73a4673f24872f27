import { decodeAsync } from '../decode/decode';
import { decodeEach } from '../decode/decode-each';
import type { DecodeEachOptions } from '../decode/each-options';
import { plansOf, type Roots } from '../decode/roots';
import { planOf, rootPlanOf } from '../metadata/plan-of';
import type { Call } from './call';
import type { Exchange } from './exchange';
import { readIgnored } from './ignored-reply';
import type { XmlReply } from './options';
import { decodeOptionsOf, emptyReply, httpError, isBlankBody, readReplyBody } from './reply';
import { withRetries } from './retry';
import { screen, screenBody } from './screen';
import { hideEchoes } from './secrets/echo';
import { hasParts, unpackReply } from './unpack-reply';
import { withReply } from './unread-reply';
import { blameUpstream } from './upstream';

/** Sends a call and gives the whole body of each attempt to `read`, unless it is past the limit and `isIgnored`. */
export function sendBuffered<T>(
  call: Call,
  read: (exchange: Exchange, body: Uint8Array[]) => Promise<T>,
  isIgnored: (exchange: Exchange) => boolean,
): Promise<T> {
  return withRetries(call, async (exchange) => {
    let body: Uint8Array[] = [];
    try {
      body = await (exchange.response.ok && isIgnored(exchange) ? readIgnored : readReplyBody)(exchange);
      body = await unpackReply(exchange, body);
      return await read(exchange, body);
    } catch (error) {
      throw blameUpstream(withReply(hideEchoes(error, exchange, body), exchange));
    }
  });
}

/** Sends a call whose reply is one document, or is of no interest. */
export function sendForDocument(call: Call, roots: Roots | undefined): Promise<XmlReply<object | undefined>> {
  // A fault of the mapping should show before the request has had its effect.
  for (const expected of [roots, call.settings.error]) if (expected) plansOf(expected, rootPlanOf);
  return sendBuffered(
    call,
    async (exchange, body) => {
      const { ok, status, headers } = exchange.response;
      if (!ok) throw await httpError(exchange, body);
      await screenBody(exchange, body, { roots });
      if (roots && isBlankBody(body)) throw emptyReply(exchange);
      return { status, headers, body: roots && (await decodeAsync(roots, body, decodeOptionsOf(exchange))) };
    },
    () => !roots,
  );
}

/** Sends a call whose reply is a stream of records. Once the reply has begun, it is not sent again. */
export async function* sendForRecords(
  call: Call,
  roots: Roots,
  { at, fragments, onInvalid, recordLength = call.settings.limit }: DecodeEachOptions,
): AsyncGenerator<object> {
  plansOf(roots, planOf);
  const paths = [at].flat().map((path) => String(path).replace(/^\//, '').split('/'));
  const exchange = await withRetries(call, async (attempt) => {
    if (attempt.response.ok) return attempt;
    const body = await unpackReply(attempt, await readReplyBody(attempt));
    throw hideEchoes(await httpError(attempt, body), attempt, body);
  });
  try {
    // An include may name a part that comes last, so a multipart reply is read whole.
    const whole = hasParts(exchange) ? await unpackReply(exchange, await readReplyBody(exchange)) : undefined;
    const options = { ...decodeOptionsOf(exchange), at, fragments, onInvalid, recordLength };
    // No documents in a row is a result like any other.
    const chunks = whole ?? (fragments ? exchange.chunks('each wait') : someChunks(exchange));
    yield* decodeEach(roots, screen(exchange, chunks, { paths, fragments }), options);
  } catch (error) {
    throw blameUpstream(withReply(error, exchange));
  } finally {
    exchange.close();
  }
}

async function* someChunks(exchange: Exchange): AsyncGenerator<Uint8Array> {
  let length = 0;
  for await (const chunk of exchange.chunks('each wait')) {
    length += chunk.length;
    yield chunk;
  }
  if (length === 0) throw emptyReply(exchange);
}
