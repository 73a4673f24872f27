import { describeValue, quote } from '../../errors/describe';
import { isBytes } from '../../input/bytes';
import { Transcoder } from '../../mime/transcoder';
import { joinBytes } from '../../mime/join-bytes';
import { charsetOf } from '../../input/detect-encoding';
import { parseMediaTypes, quoted, withCharset } from '../../mime/media-type';
import { bareId, type SoapAttachment } from './attachment';
import { extractBinaries } from './extract-binaries';

/** What goes into a multipart message beside the envelope. */
export interface PackOptions {
  /** Frames the message as MTOM. Without it, the message is SOAP with Attachments. */
  mtom?: boolean;
  /** What the envelope was written from. With `mtom`, the bytes in it become parts. */
  values?: unknown;
  attachments?: readonly SoapAttachment[];
}

/** A multipart body and its `Content-Type`. */
export interface PackedMessage {
  body: Uint8Array;
  contentType: string;
}

/**
 * Frames an envelope as `multipart/related`. `contentType` is what it would be sent as on its own.
 * https://www.w3.org/TR/soap12-mtom/#mime-serialization and https://www.w3.org/TR/SOAP-attachments
 */
export function packMessage(
  envelope: string,
  contentType: string,
  { mtom, values, attachments = [] }: PackOptions,
): PackedMessage {
  // No content can be made to hold a boundary that is drawn after it.
  const unique = crypto.randomUUID();
  const idOf = (index: number): string => `${index}.${unique}@saxbind`;
  const xop = mtom ? extractBinaries(envelope, values, idOf) : { envelope, parts: [] };
  const transcoder = new Transcoder(charsetOf(contentType));
  const data = transcoder.write(xop.envelope, true);
  const { type, parameters } = parseMediaTypes(contentType).at(-1)!;
  const action = parameters.action === undefined ? '' : `; action=${quoted(parameters.action)}`;
  const rootType = mtom
    ? `application/xop+xml; charset=${transcoder.charset}; type=${quoted(type + action)}`
    : withCharset(contentType, transcoder.charset);
  const parts = [{ id: idOf(0), contentType: rootType, data }, ...xop.parts, ...attachments];

  const boundary = `part-${crypto.randomUUID()}`;
  const encoder = new TextEncoder();
  const ids = new Set<string>();
  const chunks = parts.flatMap((part) => [
    encoder.encode(`--${boundary}\r\n${headersOf(part, ids)}\r\n`),
    part.data,
    encoder.encode('\r\n'),
  ]);
  const kind = mtom ? `type="application/xop+xml"; start-info=${quoted(type + action)}` : `type="${type}"`;
  return {
    body: joinBytes([...chunks, encoder.encode(`--${boundary}--\r\n`)]),
    // Some servers look for the action of SOAP 1.2 only out here.
    contentType: `multipart/related; ${kind}; start="<${idOf(0)}>"; boundary="${boundary}"${action}`,
  };
}

function headersOf({ id: given, contentType, data }: SoapAttachment, ids: Set<string>): string {
  const id = typeof given === 'string' ? bareId(given) : '';
  if (!/^[!-;=?-~]+$/.test(id))
    throw new TypeError(
      `The id of an attachment is ASCII without spaces or angle brackets, not ${describeValue(given)}.`,
    );
  if (ids.has(id)) throw new TypeError(`Two attachments have the id ${quote(id)}.`);
  ids.add(id);
  if (typeof contentType !== 'string' || !/^[\w.+-]+\/[ -~]+$/.test(contentType))
    throw new TypeError(
      `The contentType of the attachment ${quote(id)} must be a media type in ASCII, not ${describeValue(contentType)}.`,
    );
  if (!isBytes(data))
    throw new TypeError(`The data of the attachment ${quote(id)} must be a Uint8Array or a Buffer.`);
  return `Content-Type: ${contentType}\r\nContent-Transfer-Encoding: binary\r\nContent-ID: <${id}>\r\n`;
}
