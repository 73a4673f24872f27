import { messageOf } from '../errors/describe';
import type { Call } from './call';
import { XmlConnectionError } from './errors';

/** The limits inside Node's `fetch`, by the code of their error. */
const INNER_LIMITS = new Map([
  ['UND_ERR_HEADERS_TIMEOUT', 'headersTimeout'],
  ['UND_ERR_BODY_TIMEOUT', 'bodyTimeout'],
]);
/** A redirect that loops or leads nowhere. It has no code, so these are the words of Node, node-fetch, Bun and Deno. */
const BAD_REDIRECT =
  /redirect count|unexpected redirect|(maximum|too many|number of) redirect|redirected too many|^URL scheme must|^Invalid URL|^cross origin not allowed|^URL cannot contain credentials/i;

const lasting = new WeakSet<XmlConnectionError>();

/** The error for what `fetch`, or the reading of its reply, has thrown. `failure` says when that was. */
export function fetchFailure({ url, settings }: Call, failure: string, error: unknown): XmlConnectionError {
  // `fetch` says only "fetch failed", and keeps the reason in `cause`.
  const cause = (error as { cause?: { message?: string; code?: string } } | null)?.cause;
  const limit = INNER_LIMITS.get(cause?.code ?? '');
  if (limit) {
    const message = `${settings.source} timed out at the ${limit} inside fetch; to wait longer, give fetch the dispatcher new Agent({ headersTimeout: 0, bodyTimeout: 0 }) of the undici package.`;
    return new XmlConnectionError(message, 'timeout', { cause: error });
  }
  const said = cause?.message || cause?.code || messageOf(error);
  // Some implementations of `fetch` name the URL, whose query may be a secret.
  const reason = url.search ? said.replaceAll(url.search, '') : said;
  const advice = reason === 'unexpected redirect' ? "; redirect: 'manual' shows where to" : '';
  const message = `${settings.source} ${failure}: ${reason}${advice}`;
  const failed = new XmlConnectionError(message, 'network', { cause: error });
  if (BAD_REDIRECT.test(reason)) lasting.add(failed);
  return failed;
}

/** Whether another attempt would end the same way. */
export function isLasting(error: XmlConnectionError): boolean {
  return lasting.has(error);
}
