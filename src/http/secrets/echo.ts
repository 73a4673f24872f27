import { XmlHttpError } from '../errors';
import { XmlSyntaxError } from '../../errors/xml-error';
import { formatIssue } from '../../errors/xml-issue';
import type { Exchange } from '../exchange';
import { decodeOptionsOf, replyText } from '../reply';
import { maskSecrets } from './mask';
import { redact } from './redact';

/** The error for a reply, without the secrets of the request that the reply repeats. */
export function hideEchoes(error: unknown, exchange: Exchange, body: Uint8Array[]): unknown {
  const { secrets, settings } = exchange.call;
  if (secrets.size === 0 || error === settings.signal?.reason) return error;
  const text = replyText(body, decodeOptionsOf(exchange));
  const head = [exchange.response.statusText, ...exchange.response.headers.values()].join('\n');
  const echoed = [...secrets].filter((secret) =>
    [text, head].some((part) => maskSecrets(part, [secret]) !== part),
  );
  if (!echoed.some((secret) => isReadAsMarkup(secret, text))) return redact(error, echoed);
  if (error instanceof XmlHttpError && error.cause instanceof XmlSyntaxError)
    error.cause = withoutNames(error.cause, settings.source);
  return redact(error instanceof XmlSyntaxError ? withoutNames(error, settings.source) : error, echoed);
}

/** Whether a reply has a secret's `<` or `&` unescaped, so that the parser takes pieces of it for names. */
function isReadAsMarkup(secret: string, text: string): boolean {
  return [...secret.matchAll(/[<&][^<>&"']/g)].some(([opening]) => text.includes(opening));
}

function withoutNames({ issues }: XmlSyntaxError, source: string): XmlSyntaxError {
  const message = 'the reply is not well-formed; the details are left out, because it repeats a password';
  const issue = { ...issues[0], message, path: '', property: '' };
  return new XmlSyntaxError(formatIssue(issue, source), [issue]);
}
