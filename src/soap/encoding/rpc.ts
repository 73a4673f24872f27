import { type ClassPlan, type Group, isGroup } from '../../metadata/plan';
import { localOf } from '../../xml/names';
import { declaredPrefix } from '../../xml/namespaces';
import { isElement, type XmlElement } from '../../xml/nodes';
import type { Held } from './held';
import { messageMarkOf } from './marks';
import type { Member } from './members';

export const RPC_NAMESPACE = 'http://www.w3.org/2003/05/soap-rpc';

/** The names of a reply and of its return value mean nothing. https://www.w3.org/TR/2000/NOTE-SOAP-20000508/#_Toc478383533 */
export function isRpcReply(plan: ClassPlan): boolean {
  const mark = messageMarkOf(plan);
  return !!mark?.rpc && (mark.reply ?? !!plan.root?.name.local.endsWith('Response'));
}

const accessorsOf = (reply: Held): Held[] => reply.children.filter(({ uri }) => uri !== RPC_NAMESPACE);

/** Whether an element of another name can be the reply. One that has nothing in common with it is more likely an error note. */
export function mayBeReply(element: Held, { group }: ClassPlan, isEncoded: boolean): boolean {
  if (element.local === 'Fault' || element.text !== '') return false;
  const accessors = accessorsOf(element);
  if (accessors.length === 0 || accessors.some(({ local }) => group.childrenByName.has(local))) return true;
  return isEncoded && group.content.length > 0;
}

/** The name that a reply gives to its return value, if that is not the name of a part, and the part that it stands for. */
export function renamedReturn(reply: Held, group: Group): { local: string; target: Member } | undefined {
  const accessors = accessorsOf(reply);
  const pointer = reply.children.find(({ uri, local }) => uri === RPC_NAMESPACE && local === 'result');
  const local = pointer ? localOf(pointer.text) : accessors.at(0)?.local;
  const first = group.content.at(0);
  if (local === undefined || !first || group.childrenByName.has(local) || group.anyElements) return undefined;
  const [target, other] = isGroup(first) ? [first] : first.elements;
  if (!target?.name || other || accessors.some((each) => each.local === target.name!.local)) return undefined;
  return { local, target };
}

/** Says which accessor of a reply is its return value, if it has just one. https://www.w3.org/TR/soap12-part2/#rpcresponse */
export function addResult(reply: XmlElement): void {
  const [only, other] = reply.children.filter(isElement);
  if (!only || other) return;
  const declarations = only.attributes.filter(([name]) => declaredPrefix(name) !== undefined);
  const prefix = only.name.startsWith('rpc:') ? 'rpc2' : 'rpc';
  reply.children.unshift({
    ...only,
    name: `${prefix}:result`,
    attributes: [...new Map([...declarations, [`xmlns:${prefix}`, RPC_NAMESPACE]])],
    children: [only.name],
  });
}
