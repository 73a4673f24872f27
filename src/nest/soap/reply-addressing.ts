import type { AnyClass } from '../../metadata/class';
import { rootPlanOf } from '../../metadata/plan-of';
import { ADDRESSING_NAMESPACE, addressingBlock } from '../../soap/addressing';
import { SoapFault } from '../../soap/fault';
import { trim } from '../../xml/characters';
import type { XmlElement } from '../../xml/nodes';
import { writable } from '../problem/problem-xml';

/** The texts of a request's blocks, by their names in WS-Addressing. */
export type RequestAddressing = Partial<Record<'MessageID' | 'Action', string>>;

/** An id is a short URI, and an answer must not grow with what it repeats. */
const MAX_LENGTH = 2000;

/**
 * The blocks that tie an answer to its request, if the service understands WS-Addressing. `stated` is the action that its
 * WSDL gives the reply. https://www.w3.org/TR/ws-addr-core/#formreplymsg
 */
export function replyAddressing(
  request: RequestAddressing,
  understood: Iterable<AnyClass>,
  body: unknown,
  stated: string | undefined,
): XmlElement[] {
  const [id, action] = [request.MessageID, request.Action].map((text = '') =>
    trim(text).length > MAX_LENGTH ? '' : writable(trim(text)),
  );
  if (!id || ![...understood].some(isAddressing)) return [];
  // Both WCF and the default pattern of WS-Addressing's metadata name a reply in this way.
  const usual = action && `${action.replace(/Request$/, '')}Response`;
  const own = body instanceof SoapFault ? `${ADDRESSING_NAMESPACE}/soap/fault` : (stated ?? usual);
  return [...(own ? [addressingBlock('Action', own)] : []), addressingBlock('RelatesTo', id)];
}

function isAddressing(block: AnyClass): boolean {
  const { uri, local, alsoReads } = rootPlanOf(block).root!.name;
  return uri === ADDRESSING_NAMESPACE || (local === 'MessageID' && alsoReads === 'any');
}
