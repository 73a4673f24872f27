import { documentationOf } from '../source/documentation';
import { childrenOf, declaredName, flagOf, type Node, tokenOf, tokensOf } from '../source/node';
import { ANY_TYPE, type Element, type Type } from './components';
import { isGlobal, namespaceOf, type Reader, reportOthers, valueConstraintOf } from './reader';

export function readElement(node: Node, reader: Reader): Element {
  reportOthers(node, ['simpleType', 'complexType'], reader);
  const blocked = tokensOf(node, 'block') ?? tokensOf(reader.set.schemaOf(node).node, 'blockDefault') ?? [];
  const isOpen = isGlobal(node) && !blocked.includes('substitution') && !blocked.includes('#all');
  let type: Type | undefined;
  let substitutes: Element[] | undefined;
  const element: Element = {
    name: { uri: namespaceOf(node, reader), local: declaredName(node) },
    node,
    doc: documentationOf(node),
    isNillable: flagOf(node, 'nillable'),
    value: valueConstraintOf(node),
    type: () => (type ??= reader.guarded(node, () => typeOf(node, reader))),
    substitutes: () =>
      (substitutes ??= (isOpen ? reader.substitutionGroup(node) : [node])
        .filter((member) => !flagOf(member, 'abstract'))
        .map((member) => reader.element(member))),
  };
  return element;
}

function typeOf(node: Node, reader: Reader): Type {
  const written = tokenOf(node, 'type');
  if (written !== undefined) return reader.namedType(node, written);
  const [inline] = childrenOf(node, 'simpleType', 'complexType');
  if (inline) return reader.type(inline);
  const group = tokenOf(node, 'substitutionGroup');
  if (group === undefined) return ANY_TYPE;
  const head = reader.references.find('element', node, group);
  if (!head) reader.references.dangling('element', node, group, 'its member takes any content');
  return head ? reader.element(head).type() : ANY_TYPE;
}
