import { decodeAsync } from '../decode/decode';
import type { DecodeOptions } from '../decode/options';
import type { Roots } from '../decode/roots';
import { XmlDefinitionError, XmlError, XmlLimitError, XmlSyntaxError } from '../errors/xml-error';
import type { XmlIssue } from '../errors/xml-issue';
import { InputDecoder } from '../input/input-decoder';
import { XmlHttpError } from './errors';
import type { Exchange } from './exchange';
import { limitBytes } from './size';
import { describeRedirect } from './redirect';

/** The whole body of a reply. That of an error is cut at the limit, because its status says more than its size. */
export async function readReplyBody(exchange: Exchange): Promise<Uint8Array[]> {
  const { limit } = exchange.call.settings;
  const chunks: Uint8Array[] = [];
  try {
    for await (const chunk of limitBytes(exchange.chunks('whole'), limit, () => tooLarge(exchange)))
      chunks.push(chunk);
  } catch (error) {
    if (exchange.response.ok || exchange.call.settings.signal?.aborted) throw error;
  }
  exchange.close();
  return chunks;
}

export function tooLarge(exchange: Exchange): XmlError {
  const { limit } = exchange.call.settings;
  return replyError(
    exchange,
    'limit',
    `the reply is larger than ${limit} bytes; raise limit, or read it with each()`,
  );
}

export function isBlankBody(body: Uint8Array[]): boolean {
  return body.every((chunk) => chunk.every((byte) => byte <= 0x20));
}

/** The error for a 2xx reply that has no document where one is expected. */
export function emptyReply(exchange: Exchange): XmlError {
  const { status } = exchange.response;
  return replyError(exchange, 'syntax', `the reply is empty (status ${status}), but a document was expected`);
}

/** The options that a reply is decoded with. */
export function decodeOptionsOf({ call, response, unpacked }: Exchange): DecodeOptions {
  return {
    ...call.settings,
    contentType: call.settings.contentType ?? unpacked?.contentType ?? response.headers.get('content-type'),
    ...(unpacked && { limits: unpacked.limits, encoding: unpacked.encoding ?? call.settings.encoding }),
  };
}

/** The error for a reply that is not 2xx, or is an `error` document. Its message has nothing of the body, which may repeat a credential. */
export async function httpError(exchange: Exchange, body: Uint8Array[]): Promise<XmlHttpError> {
  const { ok, status, statusText, headers } = exchange.response;
  const { error: roots, source } = exchange.call.settings;
  const text = replyText(body, decodeOptionsOf(exchange));
  const isHtml = /^\s*(<\?xml[^>]*>\s*)?<(!doctype\s+)?html/i.test(text);
  const kind = isHtml ? ' with an HTML page' : ok ? ' with an error document' : '';
  const message = `${source} was answered ${`${status} ${statusText}`.trim()}${kind}${describeRedirect(exchange.response, exchange.call.url)}.`;
  try {
    const decoded = roots && !isBlankBody(body) ? await decodeError(roots, exchange, body) : text;
    return new XmlHttpError(message, { status, headers, body: decoded });
  } catch (cause) {
    if (!(cause instanceof XmlError) || cause instanceof XmlDefinitionError) throw cause;
    return new XmlHttpError(message, { status, headers, body: text }, { cause });
  }
}

/** What is said about the expected reply does not hold for an error. */
function decodeError(roots: Roots, exchange: Exchange, body: Uint8Array[]): Promise<object> {
  return decodeAsync(roots, body, { ...decodeOptionsOf(exchange), schema: undefined, strict: undefined });
}

/** Text to be shown, so bytes that do not fit their encoding are replaced. */
export function replyText(body: Uint8Array[], options: DecodeOptions): string {
  try {
    const decoder = new InputDecoder(options);
    const text = body.map((chunk, i) => decoder.decode(chunk, i === body.length - 1)).join('');
    if (!decoder.fault) return text;
  } catch {
    // The encoding is unknown, or the body is no text at all.
  }
  const lenient = new TextDecoder();
  return body.map((chunk) => lenient.decode(chunk, { stream: true })).join('');
}

function replyError({ call }: Exchange, code: 'limit' | 'syntax', message: string): XmlError {
  const issue: XmlIssue = { code, message, path: '', property: '', line: 1, column: 1 };
  return new (code === 'limit' ? XmlLimitError : XmlSyntaxError)(`${call.settings.source}: ${message}`, [
    issue,
  ]);
}
