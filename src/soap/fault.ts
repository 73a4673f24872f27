import type { QName } from '../converters/qname';
import type { SoapAttachment } from './mtom/attachment';

/** What a {@link SoapFault} is made from. */
export interface SoapFaultInit<Detail = unknown> {
  code: string;
  codeNamespace?: string;
  subcodes?: QName[];
  reason: string;
  role?: string;
  detail?: Detail;
}

/**
 * A SOAP fault. Reading one throws it, and `encodeEnvelope` writes it.
 *
 * @example
 * encodeEnvelope(new SoapFault({ code: 'Client', reason: 'No such symbol', detail }));
 */
export class SoapFault<Detail = unknown> extends Error {
  override name = 'SoapFault';
  /** The code without its prefix, such as `Client` or `Server` in SOAP 1.1, and `Sender` or `Receiver` in 1.2. */
  readonly code: string;
  /** The namespace of the code, unless it is that of SOAP itself. */
  readonly codeNamespace: string | undefined;
  /** The subcodes of SOAP 1.2, outermost first. */
  readonly subcodes: QName[];
  /** The text for people: `faultstring`, or the `Reason` in English if there are several. */
  readonly reason: string;
  /** Who found the fault: `faultactor` or `Role`. */
  readonly role: string | undefined;
  /**
   * An instance of a `detail` class, or else the detail element as an `XmlElement`. If a class had the right name but
   * did not fit, `cause` says why.
   */
  readonly detail: Detail | undefined;
  /** The header blocks that came with it and that a class was given for. */
  headers: object[] = [];
  /** The parts of a multipart reply that no property took. They are not sent with a fault that is written. */
  attachments: SoapAttachment[] = [];
  /** The HTTP status, if it came as the reply to a call. */
  status: number | undefined;

  constructor(init: SoapFaultInit<Detail>, options?: { cause?: unknown }) {
    super(
      `SOAP fault ${[init.code, ...(init.subcodes ?? []).map(({ local }) => local)].join('.')}: ${init.reason}`,
      options,
    );
    this.code = init.code;
    this.codeNamespace = init.codeNamespace;
    this.subcodes = init.subcodes ?? [];
    this.reason = init.reason;
    this.role = init.role;
    this.detail = init.detail;
  }
}
