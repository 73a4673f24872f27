import { element } from '../../encode/builder/node-helpers';
import { encode } from '../../encode/encode';
import { render } from '../../encode/render';
import { buildFault } from './build-fault';
import { SoapFault } from './fault';
import { buildHeader, MarkedHeader } from './header';
import type { EncodeEnvelopeOptions } from './options';
import { checkVersion, ENVELOPE_NAMESPACES } from './versions';

/**
 * Writes a SOAP envelope. Its body is an instance or element, a list of them, a `SoapFault`, or `undefined` for an empty one.
 *
 * @example
 * encodeEnvelope(quote, { version: '1.2', headers: [session] });
 */
export function encodeEnvelope(body: unknown, options: EncodeEnvelopeOptions = {}): string {
  const { headers = [], validate } = options;
  const version = checkVersion(options.version);
  const parts = body instanceof SoapFault ? [buildFault(body, version)] : [body ?? []].flat();
  if (parts.some((part) => typeof part !== 'object'))
    throw new TypeError(
      'A SOAP body holds instances or elements. To send XML text, give it as parseTree(text).',
    );
  if (validate) {
    // Only `encode` runs the rules.
    for (const part of [...headers, ...parts])
      encode(part instanceof MarkedHeader ? part.block : part, { validate, declaration: false });
  }
  const blocks = headers.flatMap((header) => buildHeader(header, version));
  const envelope = element('soap:Envelope', { 'xmlns:soap': ENVELOPE_NAMESPACES[version] }, [
    blocks.length > 0 ? element('soap:Header', {}, blocks) : null,
    element('soap:Body', {}, parts),
  ]);
  return render(envelope, options);
}
