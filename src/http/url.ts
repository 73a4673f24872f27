import { isDate } from '../converters/date';
import { describeValue, quote } from '../errors/describe';
import type { XmlRequestOptions } from './options';

const ABSOLUTE = /^https?:\/\//i;

/** An absolute URL. It may hold a password or a signature, so no message shows it. */
export function parseUrl(url: string | URL, what: string): URL {
  if (ABSOLUTE.test(String(url)) && URL.canParse(String(url))) return new URL(url);
  throw new TypeError(`${what} must be a valid URL that starts with http:// or https://.`);
}

/** The URL of a call. */
export function resolveUrl(base: URL | undefined, path: string, { params, query }: XmlRequestOptions): URL {
  const filled = params ? path.replace(/\{([^{}/]+)\}/g, (_, name: string) => segment(name, params)) : path;
  const url =
    base && !ABSOLUTE.test(filled) ? append(base, filled) : parseUrl(filled, 'Without a baseUrl, the path');
  if (base && url.origin !== base.origin) {
    throw new TypeError(
      `${url.origin} is not the origin of baseUrl, ${base.origin}, which this client's headers are meant for. Use another client.`,
    );
  }
  for (const [name, values] of Object.entries(query ?? {})) {
    for (const value of [values ?? []].flat()) addQuery(url, `${escape(name)}=${escape(value)}`);
  }
  return url;
}

/** A URL for messages: without its user, password and query, any of which may be a secret. */
export function describeUrl({ origin, pathname }: URL): string {
  return origin + pathname;
}

function append(base: URL, path: string): URL {
  const url = new URL(base);
  const [, pathname, search] = /^([^?]*)\??(.*)$/s.exec(path)!;
  if (pathname !== '') url.pathname = `${url.pathname.replace(/\/$/, '')}/${pathname.replace(/^\//, '')}`;
  if (search !== '') addQuery(url, search);
  return url;
}

// `searchParams` would write the whole query again, and turn S3's `?acl` into `?acl=`.
function addQuery(url: URL, pairs: string): void {
  url.search += (url.search === '' ? '' : '&') + pairs;
}

function segment(name: string, params: Readonly<Record<string, unknown>>): string {
  const value = Object.hasOwn(params, name) ? params[name] : undefined;
  if (value === undefined || value === null)
    throw new TypeError(`The path has {${name}}, but params.${name} is ${describeValue(value)}.`);
  // A URL drops these segments, escaped or not, and the request would go to another resource.
  if (/^\.{0,2}$/.test(String(value)))
    throw new TypeError(`params.${name} is ${quote(String(value))}, which cannot be a segment of a path.`);
  return escape(value);
}

function escape(value: unknown): string {
  return encodeURIComponent(isDate(value) ? value.toISOString() : String(value));
}
