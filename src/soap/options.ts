import type { QName } from '../converters/qname';
import type { DecodeOptions } from '../decode/options';
import type { Roots } from '../decode/roots';
import type { EncodeOptions } from '../encode/options';
import type { SoapVersion } from './versions';

/** The options of `encodeEnvelope`. */
export interface EncodeEnvelopeOptions extends EncodeOptions {
  /** Default `'1.1'`. */
  version?: SoapVersion;
  /** Header blocks: instances, elements or what `soapHeader` gives. */
  headers?: readonly object[];
}

/** The options of `decodeEnvelope`. */
export interface DecodeEnvelopeOptions<H extends Roots = Roots> extends Omit<
  DecodeOptions,
  'schema' | 'preserve'
> {
  /** The classes of the header blocks to read. */
  headers?: H;
  /** The actors or roles that this receiver plays, beside that of the last one. Blocks for others are skipped. */
  roles?: readonly string[];
  /** The class, or classes, of a fault's detail. One without `@XmlRoot` maps the detail element itself. */
  detail?: Roots;
}

/** What an envelope holds. */
export interface SoapEnvelope<Body, Header = object> {
  version: SoapVersion;
  /** The header blocks that a class was given for, in document order. */
  headers: Header[];
  /** The names of the other blocks that are meant for this receiver and say `mustUnderstand`. */
  notUnderstood: QName[];
  body: Body;
}
