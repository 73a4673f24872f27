import { XmlError } from '../errors/xml-error';
import type { Exchange } from './exchange';
import { joinBytes } from '../mime/join-bytes';
import { decodeOptionsOf, httpError, isBlankBody } from './reply';
import { isMultipart, unpackMessage } from '../soap/mtom/index';

export function hasParts({ response }: Exchange): boolean {
  return isMultipart(response.headers.get('content-type'));
}

/** The document in a reply's body. What else a multipart reply tells is kept in `exchange.unpacked`. */
export async function unpackReply(exchange: Exchange, body: Uint8Array[]): Promise<Uint8Array[]> {
  if (!hasParts(exchange) || isBlankBody(body)) return body;
  const { response, call } = exchange;
  const options = { ...decodeOptionsOf(exchange), contentType: call.settings.contentType };
  try {
    const type = response.headers.get('content-type');
    const { envelope, ...unpacked } = unpackMessage(joinBytes(body), type, call.settings.limit, options);
    const isText = typeof envelope === 'string';
    exchange.unpacked = { ...unpacked, encoding: isText ? 'utf-8' : undefined };
    return [isText ? new TextEncoder().encode(envelope) : envelope];
  } catch (error) {
    if (response.ok || !(error instanceof XmlError)) throw error;
    // The status of a failure says more than its framing, and decides about a retry.
    throw Object.assign(await httpError(exchange, body), { cause: error });
  }
}
