import { limitBytes, parseSize } from '../../http/size';
import type { Messages, PlatformRequest } from '../host/messages';
import { requestProblem } from '../problem/exception';
import { parseJson } from './decode-json';
import { bodyFormat, charsetProblem, mediaTypeProblem } from './media-type';
import type { XmlBodyOptions } from './options';
import { isTaken, openPayload, type Payload } from './payload';

/** A body that has been read to its end. JSON is in `request.body` instead, where guards expect it. */
export type WholeBody = { bytes: Uint8Array; contentType: string | undefined } | 'json';

const started = new WeakMap<PlatformRequest, Promise<WholeBody>>();

/** Reads a body within its limit, once for all who ask. */
export function wholeBody(messages: Messages, options: XmlBodyOptions): Promise<WholeBody> {
  const { request } = messages;
  return started.get(request) ?? started.set(request, read(messages, options)).get(request)!;
}

async function read(messages: Messages, options: XmlBodyOptions): Promise<WholeBody> {
  const { request } = messages;
  const limit = parseSize(options.limit!);
  const tooLarge = (): Error => requestProblem(413, 'limit', `the body is larger than ${limit} bytes`);
  const isDeclaredLarger = Number(request.headers['content-length']) > limit;
  const isJson = bodyFormat(request, options) === 'json';
  if (isJson && isTaken(messages) && typeof request.body === 'object' && !Buffer.isBuffer(request.body)) {
    if (isDeclaredLarger) throw tooLarge();
    return 'json';
  }
  const { chunks, contentType, isCompressed } = openBody(messages, options);
  if (!isCompressed && isDeclaredLarger) throw tooLarge();

  const parts: Uint8Array[] = [];
  for await (const chunk of limitBytes(chunks, limit, tooLarge)) parts.push(chunk);
  const bytes = Buffer.concat(parts);
  if (bytes.length === 0) throw emptyBody(options);
  request.rawBody ??= bytes;
  if (!isJson) return { bytes, contentType };
  request.body = parseJson(bytes, contentType);
  return 'json';
}

/** Starts to read a body. What its headers show to be wrong is thrown at once. */
export function openBody(messages: Messages, options: XmlBodyOptions): Payload {
  const { request } = messages;
  const problem =
    mediaTypeProblem(request, options) ??
    (options.encoding === undefined ? charsetProblem(request) : undefined);
  if (problem) throw problem;
  if (!request.headers['content-type'] || request.headers['content-length'] === '0') throw emptyBody(options);
  return openPayload(messages);
}

function emptyBody({ json }: XmlBodyOptions): Error {
  return requestProblem(
    400,
    'syntax',
    `the body is empty, but an XML ${json ? 'or JSON ' : ''}document is expected`,
  );
}
