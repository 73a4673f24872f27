import { quote } from '../../errors/describe';
import type { ReadOptions, XmlInput } from '../../input/read-options';
import { charsetOf } from '../../input/detect-encoding';
import { essenceOf, parseMediaTypes, quoted, withCharset } from '../../mime/media-type';
import { bareId, type SoapAttachment } from './attachment';
import { messageError } from './message-error';
import { resolveIncludes } from './resolve-includes';
import { splitParts } from './split-parts';

/** A message without its framing. */
export interface UnpackedMessage {
  /** With base64 in place of each `xop:Include`. */
  envelope: XmlInput;
  /** What the envelope would have been sent as on its own, with its charset and any `action`. */
  contentType: string;
  /** The parts that no `xop:Include` names. */
  attachments: SoapAttachment[];
  /** Whether it was framed as MTOM. */
  isMtom: boolean;
  /** To read the envelope with: the given limits, with room in `textLength` for the base64, which `limit` has bounded. */
  limits: ReadOptions['limits'];
}

/** Whether a `Content-Type` is that of MTOM or SOAP with Attachments. */
export function isMultipart(contentType: string | null | undefined): boolean {
  return essenceOf(contentType ?? '') === 'multipart/related';
}

/**
 * Takes a `multipart/related` message apart, and gives any other as it is. `limit` bounds the envelope together with
 * the bytes of each include. It throws an `XmlSyntaxError` or an `XmlLimitError`. https://www.rfc-editor.org/rfc/rfc2387
 */
export function unpackMessage(
  bytes: Uint8Array,
  contentType: string | null | undefined,
  limit: number,
  options: ReadOptions = {},
): UnpackedMessage {
  if (!contentType || !isMultipart(contentType))
    return {
      envelope: bytes,
      contentType: contentType ?? '',
      attachments: [],
      isMtom: false,
      limits: options.limits,
    };
  const fail = (message: string): Error => messageError('syntax', message, options.source);
  const { parameters } = parseMediaTypes(contentType).findLast(({ type }) => type === 'multipart/related')!;
  const { boundary, start } = parameters;
  if (!boundary) throw fail('the Content-Type is multipart/related, but names no boundary');
  const parts = splitParts(bytes, boundary, options.source);
  if (parts.length === 0) throw fail('the multipart body has no parts');
  const root = start ? parts.find(({ id }) => id === bareId(start)) : parts[0];
  if (!root)
    throw fail(`the Content-Type says that the envelope is the part ${quote(start)}, but there is none`);

  const isMtom = essenceOf(root.contentType) === 'application/xop+xml';
  const startInfo = parameters['start-info'] ?? parameters.startinfo;
  const stated = isMtom ? innerType(root.contentType, startInfo) : root.contentType;
  const own = withAction(stated, [root.contentType, startInfo, contentType]);
  const others = parts.filter((part) => part !== root);
  const read = { ...options, contentType: options.contentType ?? own };
  const { envelope, attachments } = resolveIncludes(root.data, others, limit, read);
  const limits =
    typeof envelope === 'string'
      ? { ...options.limits, textLength: options.limits?.textLength ?? Infinity }
      : options.limits;
  return { envelope, contentType: own, attachments, isMtom, limits };
}

/** Senders put the action of SOAP 1.2 on the root part, in `start-info` or on the whole message. */
function withAction(type: string, others: (string | undefined)[]): string {
  const [own, ...rest] = [type, ...others].map(
    (header) => parseMediaTypes(header ?? '').at(-1)?.parameters.action,
  );
  const action = rest.find(Boolean);
  return own === undefined && action ? `${type}; action=${quoted(action)}` : type;
}

function innerType(rootType: string, startInfo: string | undefined): string {
  const inner = parseMediaTypes(rootType).at(-1)!.parameters.type || startInfo || '';
  const type = inner.includes('/') && parseMediaTypes(inner).length > 0 ? inner : 'text/xml';
  const charset = charsetOf(rootType);
  return charset ? withCharset(type, charset) : type;
}
