import { element } from '../../encode/builder/node-helpers';
import type { XmlElement } from '../../xml/nodes';
import { joinBytes } from '../../mime/join-bytes';
import { toBase64 } from '../base64';
import { soapHeader } from '../header';
import type { SoapSecurity } from './options';

const OASIS = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss';
export const SECURITY_NAMESPACE = `${OASIS}-wssecurity-secext-1.0.xsd`;
const UTILITY_NAMESPACE = `${OASIS}-wssecurity-utility-1.0.xsd`;
const DEFAULT_LIFETIME = 300;

/**
 * The `wsse:Security` block of one attempt. A digest is added to `secrets`, since a password can be guessed from it.
 * https://docs.oasis-open.org/wss/v1.1/wss-v1.1-spec-os-SOAPMessageSecurity.pdf
 */
export async function securityHeader(security: SoapSecurity, secrets: string[]): Promise<object> {
  const { username, timestamp, mustUnderstand = true, role } = security;
  const now = new Date();
  const namespaces = { 'xmlns:wsse': SECURITY_NAMESPACE, 'xmlns:wsu': UTILITY_NAMESPACE };
  const block = element('wsse:Security', namespaces, [
    timestamp ? timestampAt(now, timestamp === true ? DEFAULT_LIFETIME : timestamp) : null,
    username === undefined ? null : await usernameToken(security, now.toISOString(), secrets),
  ]);
  return soapHeader(block, { mustUnderstand, role });
}

function timestampAt(now: Date, seconds: number): XmlElement {
  return element('wsu:Timestamp', { 'wsu:Id': `Timestamp-${crypto.randomUUID()}` }, [
    element('wsu:Created', {}, now.toISOString()),
    element('wsu:Expires', {}, new Date(now.getTime() + seconds * 1000).toISOString()),
  ]);
}

/** https://docs.oasis-open.org/wss/v1.1/wss-v1.1-spec-os-UsernameTokenProfile.pdf, section 3.1 */
async function usernameToken(
  security: SoapSecurity,
  created: string,
  secrets: string[],
): Promise<XmlElement> {
  const { username, password, digest } = security;
  const nonce = crypto.getRandomValues(new Uint8Array(16));
  let proof = password;
  if (digest) {
    const input = joinBytes([nonce, new TextEncoder().encode(created + password)]);
    proof = toBase64(new Uint8Array(await crypto.subtle.digest('SHA-1', input)));
    secrets.push(proof);
  }
  const type = `${OASIS}-username-token-profile-1.0#Password${digest ? 'Digest' : 'Text'}`;
  const encoding = `${OASIS}-soap-message-security-1.0#Base64Binary`;
  const freshness = [
    element('wsse:Nonce', { EncodingType: encoding }, toBase64(nonce)),
    element('wsu:Created', {}, created),
  ];
  return element('wsse:UsernameToken', { 'wsu:Id': `UsernameToken-${crypto.randomUUID()}` }, [
    element('wsse:Username', {}, username),
    proof === undefined ? null : element('wsse:Password', { Type: type }, proof),
    digest || security.nonce ? freshness : null,
  ]);
}
