import { quote } from '../../errors/describe';
import { charsetOf } from '../../input/detect-encoding';
import { essenceOf, formatOf } from '../../mime/media-type';
import { encodingOf } from '../../input/encodings';
import type { PlatformRequest } from '../host/messages';
import { requestProblem, type XmlProblemException } from '../problem/exception';
import type { XmlBodyOptions } from './options';

export type Accepted = Pick<XmlBodyOptions, 'json' | 'mediaTypes'>;

/** What a route reads a request's body as, if it takes its `Content-Type`. */
export function bodyFormat(
  { headers }: PlatformRequest,
  { json, mediaTypes = [] }: Accepted = {},
): 'xml' | 'json' | undefined {
  const type = headers['content-type'];
  if (!type) return undefined;
  const format = formatOf(type);
  if (format === 'json' && json) return format;
  const essence = essenceOf(type);
  const ranges = [essence, essence.replace(/\/.*/, '/*'), '*/*'];
  return format === 'xml' || mediaTypes.some((listed) => ranges.includes(essenceOf(listed)))
    ? 'xml'
    : undefined;
}

/** Why a route cannot read a request's body, if its `Content-Type` says so. */
export function mediaTypeProblem(
  request: PlatformRequest,
  accepted: Accepted = {},
): XmlProblemException | undefined {
  const type = request.headers['content-type'];
  if (type ? bodyFormat(request, accepted) : isDeclaredEmpty(request)) return undefined;
  const found = type ? `its Content-Type is ${quote(essenceOf(type))}` : 'it has no Content-Type';
  const types = [
    'application/xml',
    'text/xml',
    ...(accepted.mediaTypes ?? []),
    ...(accepted.json ? ['application/json'] : []),
  ];
  return requestProblem(415, 'syntax', `the body must be ${types.join(', ')} or a +xml type, but ${found}`);
}

/** Why a request's body cannot be read, if its charset is unknown. */
export function charsetProblem({ headers }: PlatformRequest): XmlProblemException | undefined {
  const charset = charsetOf(headers['content-type']);
  if (charset === undefined || encodingOf(charset) !== undefined) return undefined;
  return requestProblem(415, 'encoding', `the charset ${quote(charset)} is not supported`);
}

function isDeclaredEmpty({ headers }: PlatformRequest): boolean {
  return headers['transfer-encoding'] === undefined && Number(headers['content-length'] ?? 0) === 0;
}
