import { XmlError, XmlSyntaxError } from '../../errors/xml-error';
import { XmlHttpError } from '../errors';
import { SoapFault } from '../../soap/fault';
import { maskSecrets } from './mask';

/** Programs branch on these, and a short password may be part of one by chance. */
const NAMES = new Set(['name', 'kind', 'code', 'codeNamespace', 'subcodes', 'rule', 'path', 'property']);
/** The two lines under a syntax error, which may begin or end inside a secret. */
const EXCERPT = /\n {2}.*\n +\^/;

/** Takes secrets out of an error or a warning, in place, since a server may have echoed the request. */
export function redact<T>(value: T, secrets: readonly string[], seen = new Set<unknown>()): T {
  if (secrets.length === 0) return value;
  if (typeof value === 'string') return maskSecrets(value, secrets) as T;
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || seen.has(value))
    return value;
  seen.add(value);
  if (value instanceof Headers)
    return new Headers([...value].map(([name, text]) => [name, maskSecrets(text, secrets)])) as T;
  if (value instanceof Map) {
    for (const [key, item] of value) value.set(key, redact(item, secrets, seen));
    return value;
  }
  for (const key of keysOf(value)) {
    const held: unknown = Reflect.get(value, key);
    const hasExcerpt = value instanceof XmlSyntaxError && typeof held === 'string';
    const masked = redact(hasExcerpt ? held.replace(EXCERPT, '') : held, secrets, seen);
    if (masked !== held) Reflect.set(value, key, masked);
  }
  return value;
}

function keysOf(value: object): string[] {
  const isOurs = value instanceof XmlError || value instanceof XmlHttpError || value instanceof SoapFault;
  const isError = isOurs || ('stack' in value && 'message' in value);
  const texts = isError ? ['stack', 'message', 'cause'] : [];
  // The error of a hook or of `fetch` may lead to objects that are still in use.
  if (isError && !isOurs) return isErrorOrText(Reflect.get(value, 'cause')) ? texts : ['stack', 'message'];
  const hasNames = isOurs || 'kind' in value || ('line' in value && 'path' in value);
  return [...texts, ...Object.keys(value).filter((key) => !hasNames || !NAMES.has(key))];
}

function isErrorOrText(value: unknown): boolean {
  return typeof value === 'string' || (typeof value === 'object' && value !== null && 'stack' in value);
}
