import type { DecodeEachOptions } from '../decode/each-options';
import type { DecodeOptions } from '../decode/options';
import type { Roots } from '../decode/roots';
import type { EncodeOptions } from '../encode/options';
import type { SoapDefaults } from '../soap/defaults';

/** HTTP headers. `undefined` leaves one out, or takes away one that the client sets. */
export type XmlHeaders = Headers | Readonly<Record<string, string | number | undefined>>;

type UrlValue = string | number | bigint | boolean;

/** What a client sets for all its calls, and a call can set for itself. */
export interface CallSettings {
  /**
   * Milliseconds for one attempt, the whole reply included; in `each`, for any one wait. Default 30,000.
   * `Infinity` lifts it.
   */
  timeout?: number;
  /** The largest reply after decompression, in bytes or as `'10mb'` (the default); in `each`, the longest record. */
  limit?: number | string;
  /** How often an idempotent request is sent again after a failure that may pass. Default 0. */
  retries?: number;
  /**
   * Says whether a failure is worth another attempt, and `undefined` leaves the usual verdict. What is not idempotent is
   * still sent once.
   */
  retryIf?: (error: Error) => boolean | undefined | Promise<boolean | undefined>;
  /** About this many milliseconds pass before the first retry, and twice as many before each next one. Default 200. */
  retryDelay?: number;
  /** The longest wait before a retry. A reply whose `Retry-After` asks for more is thrown. Default 30,000. */
  maxRetryDelay?: number;
  /** The class, or classes, that the body of an `XmlHttpError` is decoded with. */
  error?: Roots;
  /** As for `fetch`. With `'manual'`, a redirect is an `XmlHttpError`, and with `'error'` an `XmlConnectionError`. By default, a POST follows only those that keep its meaning. */
  redirect?: 'follow' | 'manual' | 'error';
  /** How a request's body is written. */
  encode?: EncodeOptions;
}

/** The options of a client. The decode options among them apply to every reply. */
export interface XmlClientOptions
  extends CallSettings, Omit<DecodeOptions, 'schema' | 'preserve' | 'signal' | 'source'> {
  /** What the path of a call is appended to. Calls cannot leave its origin. */
  baseUrl?: string | URL;
  /** Sent with every request. A function is asked before each attempt, which suits tokens that expire. */
  headers?: XmlHeaders | (() => XmlHeaders | Promise<XmlHeaders>);
  /** The defaults of every SOAP call. */
  soap?: SoapDefaults;
  /** Used in place of the global `fetch`, for a proxy, signing or a test. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

/** The options of one call, over those of its client. */
export interface XmlRequestOptions extends CallSettings, DecodeOptions {
  headers?: XmlHeaders;
  /** The values of `{name}` in the path. Each is escaped, so it stays one segment. */
  params?: Readonly<Record<string, UrlValue>>;
  /** Added to the query string. A list repeats its name, and `undefined` leaves it out. */
  query?: Readonly<Record<string, UrlValue | readonly UrlValue[] | undefined>>;
  /** Whether the request is safe to send twice. Default: true for GET, HEAD, OPTIONS, PUT and DELETE. */
  idempotent?: boolean;
}

/** The options of `XmlClient.each`. */
export interface XmlEachOptions extends Omit<XmlRequestOptions, 'schema'>, DecodeEachOptions {
  /** Default `'GET'`, or `'POST'` if there is a `body`. */
  method?: string;
  /** The request's body, as for `post`. */
  body?: unknown;
}

/** A 2xx reply. */
export interface XmlReply<T> {
  status: number;
  headers: Headers;
  body: T;
}
