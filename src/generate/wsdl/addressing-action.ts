import { localOf, prefixOf } from '../../xml/names';
import { isElement } from '../../xml/nodes';
import { childrenOf, type Node, resolvePrefix, tokenOf } from '../source/node';

/** `wsam`, `wsaw`, and their drafts. */
const ADDRESSING = /^http:\/\/(?:www\.w3\.org|schemas\.xmlsoap\.org\/ws)\/\d+\/\d+\/addressing/;

/** The action of a request in WS-Addressing, for an operation without a `soapAction`. https://www.w3.org/TR/ws-addr-metadata/#actioninwsdl */
export function addressingActionOf(operation: Node, binding: Node): string | undefined {
  const [input] = childrenOf(operation, 'input');
  const stated = input.attributes.find(
    ([name]) => localOf(name) === 'Action' && ADDRESSING.test(resolvePrefix(input, prefixOf(name)) ?? ''),
  );
  if (stated) return stated[1].trim() || undefined;
  if (!usesAddressing(binding.parent!)) return undefined;

  const portType = operation.parent!;
  const namespace = tokenOf(portType.parent!, 'targetNamespace') ?? '';
  const suffix = childrenOf(operation, 'output').length > 0 ? 'Request' : '';
  const message = tokenOf(input, 'name') ?? `${tokenOf(operation, 'name')}${suffix}`;
  return [namespace.replace(/\/$/, ''), tokenOf(portType, 'name'), message].join(
    /^urn:/i.test(namespace) ? ':' : '/',
  );
}

const users = new WeakMap<Node, boolean>();

/** Whether a document says anywhere, as in a policy or with `UsingAddressing`, that it has to do with WS-Addressing. */
function usesAddressing(document: Node): boolean {
  const says = (node: Node): boolean =>
    ADDRESSING.test(node.uri) || node.children.filter(isElement).some(says);
  if (!users.has(document)) users.set(document, says(document));
  return users.get(document)!;
}
