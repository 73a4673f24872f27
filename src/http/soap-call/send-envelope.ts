import type { Roots } from '../../decode/roots';
import { XmlError } from '../../errors/xml-error';
import { decodeEnvelopeAsync } from '../../soap/decode-envelope';
import { EnvelopeFrame } from '../../soap/envelope-frame';
import { SoapFault } from '../../soap/fault';
import { isKnownBlock, withKnownBlocks } from '../../soap/known-blocks';
import type { DecodeEnvelopeOptions } from '../../soap/options';
import type { SoapVersion } from '../../soap/versions';
import type { Exchange } from '../exchange';
import type { XmlClientOptions } from '../options';
import { decodeOptionsOf, emptyReply, httpError, isBlankBody, replyText } from '../reply';
import { screenBody } from '../screen';
import { redact } from '../secrets/redact';
import { sendBuffered } from '../send';
import { hasParts } from '../unpack-reply';
import type { SoapCallOptions, SoapReply } from './options';
import { prepareRequest } from './prepare-request';
import { resolveSoapSettings } from './settings';

type Reply = SoapReply<object | undefined>;

/** Posts an envelope and reads the one that comes back. */
export async function sendEnvelope(
  client: XmlClientOptions,
  path: string,
  body: unknown,
  roots: Roots | undefined,
  options: SoapCallOptions,
): Promise<Reply> {
  const settings = resolveSoapSettings(client.soap, options);
  const secrets = settings.security?.password ? [settings.security.password] : [];
  const call = prepareRequest(client, path, body, settings, secrets);
  for (const secret of secrets) call.secrets.add(secret);
  const { onWarning, error: errors } = call.settings;
  if (onWarning && secrets.length > 0) call.settings.onWarning = (issue) => onWarning(redact(issue, secrets));
  const classes = {
    headers: withKnownBlocks(options.replyHeaders, settings),
    detail: options.detail ?? errors,
    roles: options.roles,
  };
  // A fault of the mapping should show before the request has had its effect.
  new EnvelopeFrame(roots, classes, true);
  try {
    return await sendBuffered(
      call,
      (exchange, bytes) => readReply(exchange, bytes, roots, classes, settings.version),
      // A multipart reply shows its fault and its attachments only when it is whole.
      (exchange) => !roots && !options.replyHeaders && !hasParts(exchange),
    );
  } catch (error) {
    throw error === options.signal?.reason ? error : redact(error, secrets);
  }
}

async function readReply(
  exchange: Exchange,
  bytes: Uint8Array[],
  roots: Roots | undefined,
  classes: DecodeEnvelopeOptions,
  version: SoapVersion,
): Promise<Reply> {
  const { ok, status, headers: httpHeaders } = exchange.response;
  const attachments = exchange.unpacked?.attachments ?? [];
  const options = { ...decodeOptionsOf(exchange), ...classes };
  // A warning would name a piece of the password as an unknown element.
  if (
    [...exchange.call.secrets].some(
      (secret) => secret.includes('<') && replyText(bytes, options).includes(secret),
    )
  )
    options.onWarning = undefined;
  if (ok && roots && isBlankBody(bytes)) throw emptyReply(exchange);
  if (ok && exchange.call.settings.error) await screenBody(exchange, bytes, { isSoap: true });
  // The status says that a one-way message was delivered, whatever note comes with it. An envelope may still hold a fault.
  const isReceipt = status === 202 && !roots && !/[<:]Envelope\b/.test(replyText(bytes, options));
  if (isReceipt || (ok && isBlankBody(bytes)))
    return { version, headers: [], notUnderstood: [], body: undefined, status, httpHeaders, attachments };
  try {
    const reply = await decodeEnvelopeAsync(roots, bytes, options);
    const headers = reply.headers.filter((block) => !isKnownBlock(block));
    if (ok) return { ...reply, headers, status, httpHeaders, attachments };
  } catch (error) {
    if (error instanceof SoapFault) {
      error.status = status;
      error.headers = error.headers.filter((block) => !isKnownBlock(block));
      error.attachments = attachments;
    }
    if (ok || !(error instanceof XmlError)) throw error;
  }
  throw await httpError(exchange, bytes);
}
