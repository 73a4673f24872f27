import { quote } from '../errors/describe';
import type { XmlHeaders } from './options';

/** Layers of headers as one, each over those before it. */
export function mergeHeaders(...layers: (XmlHeaders | undefined)[]): Headers {
  const merged = new Headers();
  for (const [name, value] of layers.flatMap(entriesOf)) setHeader(merged, name, value);
  return merged;
}

/** Whether a layer takes a header away, by giving it as `undefined`. */
export function removes(layer: XmlHeaders | undefined, name: string): boolean {
  return entriesOf(layer).some(([key, value]) => value === undefined && key.toLowerCase() === name);
}

function entriesOf(layer: XmlHeaders | undefined): [string, string | number | undefined][] {
  return layer && Symbol.iterator in layer
    ? [...(layer as Iterable<[string, string]>)]
    : Object.entries(layer ?? {});
}

/** `fetch` refuses a URL with a user and password, and shows them as it does. They become a header. */
export function takeCredentials(url: URL): XmlHeaders {
  if (url.username === '' && url.password === '') return {};
  const bytes = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  url.username = url.password = '';
  return { authorization: `Basic ${btoa(bytes)}` };
}

// The errors of `Headers` show the value, which may be a secret.
function setHeader(headers: Headers, name: string, value: string | number | undefined): void {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name))
    throw new TypeError(`${quote(name.replace(/[:\s].*/s, '…'))} is not a valid name for a header.`);
  if (value === undefined) return headers.delete(name);
  if (/[^\t\x20-\x7E\x80-\xFF]/.test(String(value).trim())) {
    throw new TypeError(
      `The ${name} header holds a line break, a control character or one outside Latin-1, which HTTP cannot carry.`,
    );
  }
  headers.set(name, String(value).trim());
}
