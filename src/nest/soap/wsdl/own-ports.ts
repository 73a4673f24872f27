import { WSDL } from '../../../contract/wsdl';
import { rootPlanOf } from '../../../metadata/plan-of';
import { mapsWholeBody } from '../../../soap/encoding/marks';
import type { LocatedElement as Node } from '../../../tree/document';
import { findAttribute } from '../../../tree/lookups';
import { append } from '../../../xml/append';
import { localOf, prefixOf } from '../../../xml/names';
import { declarationName } from '../../../xml/namespaces';
import { isElement } from '../../../xml/nodes';
import type { Operation } from '../operation-index';

/** An element of a request's body. Where the WSDL does not say its namespace, any will do. */
interface Part {
  local: string;
  uri: string | undefined;
}

/**
 * The ports of some WSDL documents that a controller serves, and the actions that they state for its replies. If it has
 * no operation of any, nothing tells them apart, and all are its own.
 */
export function ownPorts(
  roots: Node[],
  operations: Operation[],
): { ports: Node[]; replyActions: Map<Operation, string> } {
  const ports = roots
    .flatMap((root) => childrenOf(root, 'service'))
    .flatMap((one) => childrenOf(one, 'port'));
  const offers = ports.map((port) => {
    const binding = referenced(roots, 'binding', port, 'binding');
    const all = childrenOf(referenced(roots, 'portType', binding, 'type'), 'operation');
    const served = new Map<Operation, Node>();
    for (const declared of all) {
      const parts = partsOf(roots, declared, binding!);
      const operation = operations.find((one) => takes(one, parts));
      if (operation) served.set(operation, declared);
    }
    return { port, served, rank: served.size + (served.size === all.length ? operations.length : 0) };
  });
  // Port types may share an operation, such as a ping. It then counts for those that the controller serves best.
  const own = new Set<Node>();
  const replyActions = new Map<Operation, string>();
  for (const operation of operations) {
    const rivals = offers.filter(({ served }) => served.has(operation));
    const best = Math.max(...rivals.map(({ rank }) => rank));
    for (const { port, served } of rivals.filter(({ rank }) => rank === best)) {
      own.add(port);
      const [output] = childrenOf(served.get(operation), 'output');
      const action = output?.attributes.find(([name]) => name.endsWith(':Action'));
      if (action) replyActions.set(operation, action[1].trim());
    }
  }
  return { ports: own.size > 0 ? [...own] : ports, replyActions };
}

function takes({ request }: Operation, parts: Part[]): boolean {
  if (!request) return parts.length === 0;
  const plan = rootPlanOf(request);
  if (mapsWholeBody(plan))
    return parts.length > 0 && parts.every(({ local }) => plan.group.childrenByName.has(local));
  const { local, uri = '', alsoReads } = plan.root!.name;
  return parts.some((part) => part.local === local && (alsoReads === 'any' || (part.uri ?? uri) === uri));
}

function partsOf(roots: Node[], declared: Node, binding: Node): Part[] {
  const name = valueOf(declared, 'name') ?? '';
  const bound = namedIn(binding, 'operation', name).at(0);
  const style =
    valueOf(extension(bound, 'operation'), 'style') ?? valueOf(extension(binding, 'binding'), 'style');
  if (style === 'rpc')
    return [{ local: name, uri: valueOf(extension(childrenOf(bound, 'input')[0], 'body'), 'namespace') }];
  const message = referenced(roots, 'message', childrenOf(declared, 'input')[0], 'message');
  return childrenOf(message, 'part').map((part) => {
    const element = valueOf(part, 'element');
    return { local: localOf(element ?? valueOf(part, 'name') ?? ''), uri: element && uriOf(part, element) };
  });
}

/** What an attribute names. Hand-written WSDLs often get the prefix wrong, so the namespace only picks among several. */
function referenced(roots: Node[], tag: string, node: Node | undefined, attribute: string): Node | undefined {
  const name = valueOf(node, attribute);
  if (name === undefined) return undefined;
  const named = roots.flatMap((root) => namedIn(root, tag, localOf(name)));
  return named.find(({ parent }) => valueOf(parent, 'targetNamespace') === uriOf(node, name)) ?? named[0];
}

/** A WSDL may have thousands of messages and operations. */
const indexes = new WeakMap<Node, Map<string, Node[]>>();

function namedIn(parent: Node, tag: string, name: string): Node[] {
  if (!indexes.has(parent)) {
    const index = new Map<string, Node[]>();
    for (const child of parent.children.filter(isElement))
      append(index, `${child.local} ${valueOf(child, 'name')}`, child);
    indexes.set(parent, index);
  }
  return indexes.get(parent)!.get(`${tag} ${name}`) ?? [];
}

function uriOf(node: Node | undefined, name: string): string | undefined {
  return node && (findAttribute(node, declarationName(prefixOf(name))) ?? uriOf(node.parent, name));
}

function childrenOf(node: Node | undefined, tag: string): Node[] {
  return (node?.children ?? []).filter(isElement).filter(({ local, uri }) => local === tag && uri === WSDL);
}

function extension(node: Node | undefined, tag: string): Node | undefined {
  return node?.children.find(
    (child): child is Node => isElement(child) && child.local === tag && child.uri !== WSDL,
  );
}

function valueOf(node: Node | undefined, name: string): string | undefined {
  return node && findAttribute(node, name)?.trim();
}
