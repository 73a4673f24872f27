import { type ContentType, parse } from 'content-type';

/** The media types in a header, such as `Accept`, or a `Content-Type` that was sent twice. Names are in lower case. */
export function parseMediaTypes(header: string): ContentType[] {
  const types: ContentType[] = [];
  for (let start = 0; start < header.length; start = types.at(-1)!.index + 1)
    types.push(parse(header, { comma: true, start }));
  return types.filter(({ type, parameters }) => type !== '' || parameters.charset);
}

/** A media type without its parameters. Of several, the last counts. https://fetch.spec.whatwg.org/#concept-header-extract-mime-type */
export function essenceOf(header: string): string {
  return parseMediaTypes(header).findLast(({ type }) => type.includes('/'))?.type ?? header.trim();
}

/** `xml` for `application/xml`, `text/xml` and any `+xml` type, and the same for `json`. */
export function formatOf(header: string): string | undefined {
  return /^(?:application\/|text\/|[\w.-]+\/[^\s/]+\+)(xml|json)$/.exec(essenceOf(header))?.[1];
}

/** A `Content-Type` with this charset, and its other parameters. */
export function withCharset(header: string, charset: string): string {
  const [{ type, parameters }] = parseMediaTypes(header).slice(-1);
  const { charset: _, ...rest } = parameters;
  // Some SOAP servers need the quotes around an action, even where HTTP does not.
  const others = Object.entries(rest).map(([name, value]) => `; ${name}=${quoted(value)}`);
  return `${type}; charset=${charset}${others.join('')}`;
}

/** The value of a parameter as a quoted string. */
export function quoted(value: string): string {
  return `"${value.replace(/["\\]/g, '\\$&')}"`;
}
