import type { QName } from '../../converters/qname';
import { localOf } from '../../xml/names';
import { XML_NAMESPACE } from '../../xml/namespaces';
import { documentationOf } from '../source/documentation';
import {
  childrenOf,
  declaredName,
  keyOf,
  type Node,
  requiredToken,
  resolveName,
  tokenOf,
} from '../source/node';
import { type Attribute, builtInType } from './components';
import { namespaceOf, type Reader, valueConstraintOf } from './reader';

export const ATTRIBUTE_TAGS = ['attribute', 'attributeGroup', 'anyAttribute'];

/** The attributes that one definition declares. */
export interface AttributeSet {
  /** By name; `undefined` for one that is prohibited. */
  uses: Map<string, Attribute | undefined>;
  hasWildcard: boolean;
}

export function readAttributes(
  node: Node,
  reader: Reader,
  into: AttributeSet = { uses: new Map(), hasWildcard: false },
): AttributeSet {
  for (const child of childrenOf(node, ...ATTRIBUTE_TAGS)) {
    if (child.local === 'anyAttribute') into.hasWildcard = true;
    else if (child.local === 'attributeGroup') readGroup(child, reader, into);
    else {
      const attribute = readUse(child, reader);
      const isProhibited = tokenOf(child, 'use') === 'prohibited';
      // Only a type can prohibit an attribute; in a group, that declares nothing.
      if (!isProhibited || node.local !== 'attributeGroup')
        into.uses.set(keyOf(attribute.name), isProhibited ? undefined : attribute);
    }
  }
  return into;
}

function readGroup(node: Node, reader: Reader, into: AttributeSet): void {
  const written = requiredToken(node, 'ref');
  const group = reader.references.find('attributeGroup', node, written);
  if (group) return void reader.guarded(group, () => readAttributes(group, reader, into));
  if (resolveName(node, written)?.uri !== XML_NAMESPACE)
    reader.references.dangling('attributeGroup', node, written, 'any attribute is taken');
  into.hasWildcard = true;
}

function readUse(node: Node, reader: Reader): Attribute {
  const written = tokenOf(node, 'ref');
  const declaration = written === undefined ? node : reader.references.find('attribute', node, written);
  const own = documentationOf(node);
  return {
    name: declaration
      ? { uri: namespaceOf(declaration, reader), local: declaredName(declaration) }
      : undeclared(node, written!, reader),
    doc: own.length > 0 || !declaration ? own : documentationOf(declaration),
    type: (declaration && reader.simpleTypeAt(declaration, 'type')) ?? builtInType('string'),
    isRequired: tokenOf(node, 'use') === 'required',
    value: valueConstraintOf(node) ?? (declaration && valueConstraintOf(declaration)),
  };
}

/** `xml:lang` and its kin need no schema, which is nearly always imported from the network. */
function undeclared(node: Node, written: string, { references }: Reader): QName {
  const name = resolveName(node, written) ?? { uri: '', local: localOf(written) };
  if (name.uri !== XML_NAMESPACE) references.dangling('attribute', node, written, 'it is read as a string');
  return name;
}
