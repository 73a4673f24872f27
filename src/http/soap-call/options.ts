import type { Roots } from '../../decode/roots';
import type { SoapDefaults } from '../../soap/defaults';
import type { SoapAttachment } from '../../soap/mtom/attachment';
import type { SoapEnvelope } from '../../soap/options';
import type { XmlHeaders, XmlRequestOptions } from '../options';

/** The options of `XmlClient.soap`. */
export interface SoapCallOptions<H extends Roots = Roots>
  extends Omit<XmlRequestOptions, 'headers' | 'schema' | 'preserve'>, Omit<SoapDefaults, 'headers'> {
  /** The operation's `soapAction`. */
  action?: string;
  /** The `Action` that `addressing` sends for an operation whose `action` is empty. */
  addressingAction?: string;
  /** Parts to send beside the envelope. Without `mtom`, the request is SOAP with Attachments. */
  attachments?: readonly SoapAttachment[];
  /** A list holds header blocks. A record holds HTTP headers, as in any other call. */
  headers?: readonly object[] | XmlHeaders;
  /** HTTP headers, for a call that has header blocks too. */
  httpHeaders?: XmlHeaders;
  /** The classes of the reply's header blocks, for `soapRequest`. */
  replyHeaders?: H;
  /** The actors or roles that the caller plays, beside that of the last receiver. Blocks for others are skipped. */
  roles?: readonly string[];
  /** The class, or classes, of a fault's detail. Default: those of `error`. */
  detail?: Roots;
}

/** The reply to a SOAP call. */
export interface SoapReply<Body, Header = object> extends SoapEnvelope<Body, Header> {
  status: number;
  httpHeaders: Headers;
  /** The parts of a multipart reply that no `xop:Include` names. */
  attachments: SoapAttachment[];
}
