import { DecodeContext } from '../decode/context';
import { describeValue } from '../errors/describe';
import { encode } from '../encode/encode';
import { isBytes } from '../input/bytes';
import { isAsyncIterable } from '../input/iterables';
import { mergeHeaders, takeCredentials } from './headers';
import { charsetOf } from '../input/detect-encoding';
import { withCharset } from '../mime/media-type';
import { mergeOptions } from './merge-options';
import type { XmlClientOptions, XmlHeaders, XmlRequestOptions } from './options';
import { type RequestBody, toWire, type WireBody } from './request-body';
import { parseSize } from './size';
import { credentialsIn } from './secrets/credentials';
import { describeUrl, parseUrl, resolveUrl } from './url';

const DEFAULTS = { timeout: 30_000, limit: '10mb', retries: 0, retryDelay: 200, maxRetryDelay: 30_000 };
const IDEMPOTENT = new Set(['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE']);

/** The options of a call, with every default filled in. */
export type Settings = Omit<XmlRequestOptions, 'headers' | 'limit'> &
  Record<keyof typeof DEFAULTS, number> & { fetch?: XmlClientOptions['fetch'] };

/** What a call asks for. */
export interface Message {
  method: string;
  path: string;
  body?: unknown;
  /** Gives those that go over the client's, and in place of those of plain XML. */
  headers?(shared: XmlHeaders | undefined): XmlHeaders;
  /** In place of `body`, gives the text anew for each attempt. */
  write?(): Promise<string>;
  /** Frames that text, given the `Content-Type` that it would have on its own. */
  pack?(text: string, contentType: string): { body: Uint8Array; contentType: string };
}

/** A request that is checked and ready to be sent, once or more. */
export interface Call {
  method: string;
  url: URL;
  /** The headers and the body of one attempt. */
  content(): Promise<{ headers: Headers; body?: WireBody['body'] }>;
  /** What must stay out of errors. Each attempt adds the credentials of its headers. */
  secrets: Set<string>;
  /** Its `source` names the call in messages, and its `retries` is 0 unless the request can be repeated. */
  settings: Settings & { source: string };
}

export function resolveSettings(client: XmlClientOptions, options: XmlRequestOptions): Settings {
  const {
    headers: _,
    soap: _soap,
    ...merged
  } = mergeOptions(mergeOptions({ ...DEFAULTS, limits: undefined }, client), options);
  for (const name of ['timeout', 'retries', 'retryDelay', 'maxRetryDelay'] as const) {
    if (typeof merged[name] !== 'number' || !(merged[name] >= 0))
      throw new TypeError(`${name} must be a number from 0 to Infinity, not ${describeValue(merged[name])}.`);
  }
  if (merged.retryIf !== undefined && typeof merged.retryIf !== 'function')
    throw new TypeError(`retryIf must be a function, not ${describeValue(merged.retryIf)}.`);
  // A wrong option should show before a request has had its effect.
  new DecodeContext([], merged, true);
  return { ...merged, limit: parseSize(merged.limit) };
}

export function prepareCall(client: XmlClientOptions, message: Message, options: XmlRequestOptions): Call {
  const settings = resolveSettings(client, options);
  const method = message.method.toUpperCase();
  const base = client.baseUrl === undefined ? undefined : parseUrl(client.baseUrl, 'baseUrl');
  const url = resolveUrl(base, message.path, options);
  const credentials = { ...(base && takeCredentials(base)), ...takeCredentials(url) };
  const body = bodyOf(message.body, settings);
  if (body !== undefined && (method === 'GET' || method === 'HEAD'))
    throw new TypeError(`A ${method} request cannot have a body.`);

  const usual = {
    accept: 'application/xml, text/xml;q=0.9, */*;q=0.1',
    'content-type': contentTypeOf(message.body),
  };
  const canRepeat = (options.idempotent ?? IDEMPOTENT.has(method)) && !isAsyncIterable(body);
  const secrets = new Set<string>();
  return {
    method,
    url,
    secrets,
    content: async () => {
      const shared = typeof client.headers === 'function' ? await client.headers() : client.headers;
      const headers = mergeHeaders(usual, credentials, shared, message.headers?.(shared), options.headers);
      for (const secret of credentialsIn(headers)) secrets.add(secret);
      const text = await message.write?.();
      const content = text ?? body;
      if (content === undefined) return { headers };
      const given = mergeHeaders(shared, options.headers).get('content-type');
      const wire = await toWire(content, charsetOf(given) ?? settings.encode?.encoding);
      const type = headers.get('content-type');
      const named = charsetOf(type);
      if (named && wire.charset && named !== wire.charset)
        headers.set('content-type', withCharset(type!, wire.charset));
      const packed =
        text === undefined ? undefined : message.pack?.(text, headers.get('content-type') ?? 'text/xml');
      if (packed) headers.set('content-type', packed.contentType);
      return { headers, body: (packed ?? wire).body };
    },
    settings: {
      ...settings,
      source: options.source ?? `${method} ${describeUrl(url)}`,
      retries: canRepeat ? settings.retries : 0,
    },
  };
}

function bodyOf(body: unknown, settings: Settings): RequestBody | undefined {
  if (body === undefined || body === null) return undefined;
  return typeof body === 'string' || isBytes(body) || isAsyncIterable(body)
    ? body
    : encode(body, settings.encode);
}

/** Bytes may be in any encoding, which their own declaration names. */
function contentTypeOf(body: unknown): string | undefined {
  if (body === undefined || body === null) return undefined;
  return isBytes(body) || isAsyncIterable(body) ? 'application/xml' : 'application/xml; charset=utf-8';
}
