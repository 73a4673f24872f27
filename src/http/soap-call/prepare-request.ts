import { describeValue } from '../../errors/describe';
import { type Call, prepareCall } from '../call';
import { mergeHeaders, removes } from '../headers';
import type { XmlClientOptions, XmlHeaders } from '../options';
import { addressingHeaders } from '../../soap/addressing';
import { envelopeWriter } from '../../soap/encode-envelope';
import { packMessage } from '../../soap/mtom/index';
import type { SoapVersion } from '../../soap/versions';
import type { SoapSettings } from './settings';
import { securityHeader } from '../../soap/security/security-header';

/** The call that posts an envelope. What must stay out of errors is added to `secrets`. */
export function prepareRequest(
  client: XmlClientOptions,
  path: string,
  body: unknown,
  settings: SoapSettings,
  secrets: string[],
): Call {
  const { blocks, security, addressing, sign, mtom, attachments, version, action, request } = settings;
  const envelope = envelopeWriter(body, { ...(request.encode ?? client.encode), version, headers: blocks });
  const isMultipart = mtom || attachments.length > 0;
  const call = prepareCall(
    client,
    {
      method: 'POST',
      path,
      headers: (shared) => bindingHeaders(version, action, isMultipart, shared),
      // A server refuses a nonce that it has seen, so each attempt has its own header and signature.
      write: async () => {
        const text = envelope(security ? [...addresses, await securityHeader(security, secrets)] : addresses);
        return sign ? checkSigned(await sign(text)) : text;
      },
      pack: isMultipart
        ? (text, type) => packMessage(text, type, { mtom, values: [body, blocks], attachments })
        : undefined,
    },
    request,
  );
  const addresses = addressing
    ? addressingHeaders(addressing, action || settings.addressingAction, call.url)
    : [];
  return call;
}

function checkSigned(signed: unknown): string {
  if (typeof signed === 'string' && signed !== '') return signed;
  throw new TypeError(`sign must give the text of the signed envelope, not ${describeValue(signed)}.`);
}

/** https://www.w3.org/TR/2000/NOTE-SOAP-20000508/#_Toc478383528 and https://www.rfc-editor.org/rfc/rfc3902 */
function bindingHeaders(
  version: SoapVersion,
  action = '',
  isMultipart: boolean,
  shared: XmlHeaders | undefined,
): XmlHeaders {
  // An action is a URI, so whatever could end its quotes is percent-encoded.
  const quoted = `"${action.replace(/[^\x20-\x7E]+|["\\]/g, encodeURIComponent)}"`;
  const type = version === '1.1' ? 'text/xml' : 'application/soap+xml';
  const others = `${isMultipart ? 'multipart/related, ' : ''}*/*;q=0.1`;
  const accept = removes(shared, 'accept') ? undefined : `${type}, ${others}`;
  if (version === '1.2')
    return { accept, 'content-type': `${type}; charset=utf-8${action && `; action=${quoted}`}` };
  const isSettled = removes(shared, 'soapaction') || (!action && mergeHeaders(shared).has('soapaction'));
  return { accept, 'content-type': `${type}; charset=utf-8`, ...(isSettled ? {} : { soapaction: quoted }) };
}
