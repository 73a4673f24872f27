import { createBindingReader } from '../decode/binder';
import type { BodyOf, Roots } from '../decode/roots';
import { abortable } from '../input/abortable';
import type { XmlInput } from '../input/read-options';
import { withSourceOptions, type XmlSource } from '../input/source';
import type { InstanceOf } from '../metadata/class';
import { readSource } from '../sax/core/read-source';
import { hasReferences, lookAhead } from './encoding/look-ahead';
import { Resolver } from './encoding/resolver';
import { EnvelopeFrame } from './envelope-frame';
import type { DecodeEnvelopeOptions, SoapEnvelope } from './options';

/**
 * Reads a SOAP envelope of either version, with its body as an instance of the class, or of one of the classes. Without
 * a class, the body is skipped. A fault is thrown as a `SoapFault`. SOAP encoding is resolved.
 *
 * @example
 * const { body, headers, version } = decodeEnvelope([GetQuote, ListSymbols], xml, { headers: Session });
 */
export function decodeEnvelope<R extends Roots | undefined, H extends Roots = never>(
  roots: R,
  input: XmlInput,
  options: DecodeEnvelopeOptions<H> = {},
): SoapEnvelope<BodyOf<R>, InstanceOf<H>> {
  const envelope = new EnvelopeFrame(roots, options, false);
  const resolver = new Resolver(envelope, roots, options.detail, hasReferences([input], options));
  createBindingReader(resolver, envelope.context, false).write(input, true);
  return envelope.result() as SoapEnvelope<BodyOf<R>, InstanceOf<H>>;
}

/** {@link decodeEnvelope} for a stream or any other source. It also awaits async rules. */
export async function decodeEnvelopeAsync<R extends Roots | undefined, H extends Roots = never>(
  roots: R,
  source: XmlSource,
  given: DecodeEnvelopeOptions<H> = {},
): Promise<SoapEnvelope<BodyOf<R>, InstanceOf<H>>> {
  const options = withSourceOptions(source, given);
  let envelope!: EnvelopeFrame;
  const { chunks, isFound } = await lookAhead(source, options, () => {
    envelope = new EnvelopeFrame(roots, options, true);
  });
  const resolver = new Resolver(envelope, roots, options.detail, isFound);
  await readSource(chunks, options, () => createBindingReader(resolver, envelope.context, true));
  await abortable(Promise.all(envelope.pending), options.signal);
  return envelope.result() as SoapEnvelope<BodyOf<R>, InstanceOf<H>>;
}
