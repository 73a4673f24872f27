import { element } from '../encode/builder/node-helpers';
import { encode } from '../encode/encode';
import { render } from '../encode/render';
import { buildFault } from './build-fault';
import { buildPart, envelopeScope } from './build-part';
import { SoapFault } from './fault';
import { buildHeader, MarkedHeader } from './header';
import { mergeBlocks } from './merge-blocks';
import type { EncodeEnvelopeOptions } from './options';
import { checkVersion, ENVELOPE_NAMESPACES } from './versions';

/**
 * Writes a SOAP envelope. Its body is an instance or element, a list of them, a `SoapFault`, or `undefined` for an empty one.
 *
 * @example
 * encodeEnvelope(quote, { version: '1.2', headers: [session] });
 */
export function encodeEnvelope(body: unknown, options: EncodeEnvelopeOptions = {}): string {
  return envelopeWriter(body, options)([]);
}

/** Builds the parts of an envelope once, and gives a function that writes it with more header blocks before its own. */
export function envelopeWriter(
  body: unknown,
  options: EncodeEnvelopeOptions,
): (added: readonly object[]) => string {
  const { headers = [], validate, tolerate, omitEmpty } = options;
  const version = checkVersion(options.version);
  checkProlog(options);
  const scope = envelopeScope(version, options);
  const parts = body instanceof SoapFault ? [buildFault(body, scope)] : [body ?? []].flat();
  if (parts.some((part) => typeof part !== 'object'))
    throw new TypeError(
      'A SOAP body holds instances or elements. To send XML text, give it as parseTree(text).',
    );
  if (validate) {
    // Only `encode` runs the rules.
    for (const part of [...headers, ...parts])
      encode(part instanceof MarkedHeader ? part.block : part, { validate, tolerate, declaration: false });
  }
  // A schema describes the documents in the body, and neither the envelope nor a fault.
  const { schema, limits } = options;
  const onWarning: EncodeEnvelopeOptions['onWarning'] =
    options.onWarning && ((issue) => issue.code === 'schema' && options.onWarning!(issue));
  if (schema && !(body instanceof SoapFault))
    for (const part of parts)
      encode(part, { schema, onWarning, limits, tolerate, omitEmpty, declaration: false });
  const { soap } = scope;
  const own = headers.flatMap((header) => buildHeader(header, scope));
  const content = element(`${soap}:Body`, {}, buildPart(parts, scope));
  return (added) => {
    const blocks = mergeBlocks(
      added.flatMap((header) => buildHeader(header, scope)),
      own,
      scope,
    );
    const envelope = element(`${soap}:Envelope`, { [`xmlns:${soap}`]: ENVELOPE_NAMESPACES[version] }, [
      blocks.length > 0 ? element(`${soap}:Header`, {}, blocks) : null,
      content,
    ]);
    return render(envelope, options);
  };
}

/** https://www.w3.org/TR/soap12-part1/#soapenv */
function checkProlog({ doctype, prolog = [] }: EncodeEnvelopeOptions): void {
  if (doctype) throw new TypeError('SOAP forbids a DOCTYPE in an envelope. Leave the doctype option out.');
  if ([prolog].flat().some((node) => node.kind === 'processingInstruction'))
    throw new TypeError('SOAP forbids processing instructions in an envelope. Keep only comments in prolog.');
}
