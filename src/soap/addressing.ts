import { element } from '../encode/builder/node-helpers';
import type { XmlElement } from '../xml/nodes';

export const ADDRESSING_NAMESPACE = 'http://www.w3.org/2005/08/addressing';

/** What the WS-Addressing headers of a request say, beside its action. */
export interface SoapAddressing {
  /** The service's own address, if a gateway stands before it. Default: the URL of the call. */
  to?: string;
  /** Where the reply is to go. Without it, the reply comes back on the same connection. */
  replyTo?: string;
}

/**
 * The header blocks of one message. A retry sends the same ones, so that the receiver can tell a repeat by its id.
 * https://www.w3.org/TR/ws-addr-core/#msgaddrpropsinfoset
 */
export function addressingHeaders(
  { to, replyTo }: SoapAddressing,
  action: string | undefined,
  url: URL,
): XmlElement[] {
  if (!action) throw new TypeError("WS-Addressing needs the operation's action. Give the call an action.");
  return [
    addressingBlock('Action', action),
    addressingBlock('MessageID', `urn:uuid:${crypto.randomUUID()}`),
    ...(replyTo === undefined ? [] : [addressingBlock('ReplyTo', element('wsa:Address', {}, replyTo))]),
    addressingBlock('To', to ?? url.origin + url.pathname + url.search),
  ];
}

export function addressingBlock(local: string, content: unknown): XmlElement {
  return element(`wsa:${local}`, { 'xmlns:wsa': ADDRESSING_NAMESPACE }, content);
}
