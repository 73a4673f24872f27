import { describeValue } from '../errors/describe';
import { isBytes } from './bytes';
import { isAsyncIterable, isIterable, openIterator } from './iterables';
import type { ReadOptions, XmlInput } from './read-options';

/** The part of a web `ReadableStream` that is read. */
export interface XmlWebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: XmlInput }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** The part of a fetch `Response` or `Request` that is read. */
export interface XmlMessage {
  readonly body: XmlWebStream | null;
  readonly headers: { get(name: string): string | null };
}

/** A document, whole or in chunks: text, bytes, an iterable, a Node or web stream, or a fetch `Response`. */
export type XmlSource = XmlInput | Iterable<XmlInput> | AsyncIterable<XmlInput> | XmlWebStream | XmlMessage;

/** The key under which a source can carry read options of its own, such as its name. */
export const SOURCE_OPTIONS = Symbol('saxbind.sourceOptions');

/** Any source, behind one face. */
export interface OpenSource {
  /** The next chunk, or `undefined` at the end. */
  next(): Promise<XmlInput | undefined>;
  close(): Promise<unknown>;
}

const has = (value: unknown, key: PropertyKey): boolean =>
  typeof value === 'object' && value !== null && key in value;
const isMessage = (source: unknown): source is XmlMessage =>
  has(source, 'body') && typeof (source as XmlMessage).headers?.get === 'function';

/** The given options, over those that the source itself knows. */
export function withSourceOptions<O extends ReadOptions>(source: XmlSource, options: O): O {
  if (isMessage(source))
    return { ...options, contentType: options.contentType ?? source.headers.get('content-type') };
  if (!has(source, SOURCE_OPTIONS)) return options;
  const own = (source as unknown as Record<symbol, ReadOptions>)[SOURCE_OPTIONS];
  return { ...options, source: options.source ?? own.source, base: options.base ?? own.base };
}

export function openSource(source: XmlSource): OpenSource {
  if (typeof source === 'string' || isBytes(source)) return openSource([source]);
  if (isMessage(source)) return openSource(source.body ?? []);
  if (has(source, 'getReader')) return openWebStream(source as XmlWebStream);
  if (isAsyncIterable(source) || isIterable(source)) {
    const { next, close } = openIterator(source);
    return { next: async () => chunkOf(await next()), close };
  }
  throw new TypeError(
    `XML is read from a string, bytes, an iterable, a stream or a Response, not from ${describeValue(source)}.`,
  );
}

function openWebStream(stream: XmlWebStream): OpenSource {
  const reader = stream.getReader();
  return {
    next: async () => chunkOf(await reader.read()),
    close: () => reader.cancel().finally(() => reader.releaseLock()),
  };
}

function chunkOf({ done, value }: { done?: boolean; value?: unknown }): XmlInput | undefined {
  if (done) return undefined;
  if (typeof value === 'string' || isBytes(value)) return value;
  throw new TypeError(`A chunk of XML is a string or a Uint8Array, not ${describeValue(value)}.`);
}
