import { XmlDefinitionError, XmlError } from '../errors/xml-error';
import { copyString } from '../xml/copy-string';
import type { Exchange } from './exchange';
import { decodeOptionsOf, replyText } from './reply';
import { redact } from './secrets/redact';

const MAX_BYTES = 64 * 1024;

/** Gives the error for a 2xx reply its `reply`. That is not enumerable, so that a logger does not print a partner's data. */
export function withReply(error: unknown, exchange: Exchange): unknown {
  const { ok, status, headers } = exchange.response;
  if (!ok || !(error instanceof XmlError) || error instanceof XmlDefinitionError) return error;
  const secrets = [...exchange.call.secrets];
  // The head is far longer than the cut, so no secret is cut in two before it is hidden.
  const whole = redact(replyText(exchange.head, decodeOptionsOf(exchange)), secrets);
  const text = whole.slice(0, new TextEncoder().encodeInto(whole, new Uint8Array(MAX_BYTES)).read);
  const value = { status, headers: redact(headers, secrets), text: copyString(text) };
  return Object.defineProperty(error, 'reply', { value, configurable: true });
}
