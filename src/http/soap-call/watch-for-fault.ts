import { createBindingReader } from '../../decode/binder';
import { XmlError } from '../../errors/xml-error';
import type { XmlIssue } from '../../errors/xml-issue';
import type { Exchange } from '../exchange';
import { decodeOptionsOf, tooLarge } from '../reply';
import { EnvelopeFrame } from '../../soap/envelope-frame';
import { SoapFault } from '../../soap/fault';

/**
 * Passes on the chunks of an envelope until a fault begins, and throws that. All of it is read, because a server that
 * streams may put its fault after what it has sent already.
 */
export async function* watchForFault(
  exchange: Exchange,
  chunks: AsyncIterable<Uint8Array>,
  fragments = false,
): AsyncGenerator<Uint8Array> {
  const { error: detail, limit, onWarning } = exchange.call.settings;
  // Before a fault, whoever reads the chunks gives the warnings.
  const ofFault = onWarning && ((issue: XmlIssue) => void (envelope.hasFault && onWarning(issue)));
  const envelope: EnvelopeFrame = new EnvelopeFrame(
    undefined,
    { ...decodeOptionsOf(exchange), onWarning: ofFault, detail },
    true,
  );
  const reader = createBindingReader(envelope, envelope.context, true);
  if (fragments) reader.takeFragments();
  let isReadable = true;
  let faultLength = 0;
  for await (const chunk of chunks) {
    try {
      if (isReadable) reader.write(chunk);
    } catch (error) {
      if (envelope.hasFault || !(error instanceof XmlError)) throw error;
      // Whoever reads the chunks will say what is wrong, after the records before it.
      isReadable = false;
    }
    if (!envelope.hasFault) yield chunk;
    else if ((faultLength += chunk.length) > limit) throw tooLarge(exchange);
  }
  if (!envelope.hasFault) return;
  reader.write('', true);
  await Promise.all(envelope.pending);
  try {
    envelope.result();
  } catch (error) {
    if (error instanceof SoapFault) error.status = exchange.response.status;
    throw error;
  }
}
