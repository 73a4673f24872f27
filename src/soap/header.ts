import { toXml } from '../encode/builder/builders';
import { isElement, type XmlAttribute, type XmlElement } from '../xml/nodes';
import { buildPart, type EnvelopeScope } from './build-part';
import { ENVELOPE_NAMESPACES, ROLE_ATTRIBUTES } from './versions';

/** The attributes that SOAP defines for a header block. */
export interface SoapHeaderOptions {
  /** The receiver has to process the block, or answer with a fault. */
  mustUnderstand?: boolean;
  /** Whom the block is for: `actor` in SOAP 1.1, `role` in 1.2. */
  role?: string;
}

/** A block whose attributes wait for the version of its envelope. */
export class MarkedHeader {
  constructor(
    readonly block: object,
    readonly options: SoapHeaderOptions,
  ) {}

  [toXml](): never {
    throw new TypeError("What soapHeader gives belongs in an envelope's headers option.");
  }
}

/**
 * A header block with SOAP's own attributes, in the form of the version that it is sent in.
 *
 * @example
 * client.soap('/quotes', request, Quote, { headers: [soapHeader(session, { mustUnderstand: true })] });
 */
export function soapHeader(block: object, options: SoapHeaderOptions): object {
  return new MarkedHeader(block, options);
}

/** The elements of a header block. */
export function buildHeader(header: object, scope: EnvelopeScope): XmlElement[] {
  const { block, options } = header instanceof MarkedHeader ? header : new MarkedHeader(header, {});
  return buildPart(block, scope).map((node) => {
    if (!isElement(node)) throw new TypeError('A header block is an instance or an element, not text.');
    return { ...node, attributes: [...node.attributes, ...marks(node, options, scope)] };
  });
}

function marks(
  block: XmlElement,
  { mustUnderstand, role }: SoapHeaderOptions,
  { version, soap }: EnvelopeScope,
): XmlAttribute[] {
  const added: XmlAttribute[] = [];
  let prefix = soap;
  while (block.attributes.some(([name]) => name === `xmlns:${prefix}`)) prefix += '_';
  if (mustUnderstand) added.push([`${prefix}:mustUnderstand`, version === '1.1' ? '1' : 'true']);
  if (role !== undefined) added.push([`${prefix}:${ROLE_ATTRIBUTES[version]}`, role]);
  if (prefix !== soap && added.length > 0) added.push([`xmlns:${prefix}`, ENVELOPE_NAMESPACES[version]]);
  return added;
}
