import type { QName } from '../../converters/qname';
import { findAttribute, ownText } from '../../tree/lookups';
import { append } from '../../xml/append';
import { isBlank } from '../../xml/characters';
import { declaredPrefix, XSI_NAMESPACE } from '../../xml/namespaces';
import { isElement } from '../../xml/nodes';
import { keyOf, type Node, resolveName } from '../source/node';
import {
  type Attribute,
  builtInType,
  complexType,
  type Element,
  plainElement,
  type Type,
} from '../xsd/components';
import { inferContent } from './infer-content';
import { inferScalar } from './infer-scalar';

/**
 * The root elements of some sample documents, with types that fit them all. Elements of one name that have attributes
 * or children share a type wherever they stand. One that only ever holds text is typed for each parent on its own.
 */
export function inferRoots(documents: readonly Node[]): Element[] {
  const byPlace = new Map<string, Node[]>();
  const visit = (node: Node): void => {
    append(byPlace, placeOf(node), node);
    childElements(node).forEach(visit);
  };
  documents.forEach(visit);

  const byName = new Map<string, Node[][]>();
  const types = new Map<string, Type>();
  const elements = new Map<string, Element>();
  const elementOf = (node: Node): Element => elements.get(placeOf(node))!;
  for (const [place, nodes] of byPlace) {
    const [{ uri, local, parent }] = nodes;
    const key = keyOf({ uri, local });
    const isComplex =
      !parent || nodes.some((node) => childElements(node).length + attributesOf(node).length > 0);
    if (isComplex) append(byName, key, nodes);
    const scalar = isComplex ? undefined : inferScalar(textsOf(nodes));
    elements.set(
      place,
      plainElement({ uri, local }, () => scalar ?? types.get(key)!, nodes.some(isNil)),
    );
  }
  for (const [key, places] of byName) types.set(key, inferType(places.flat(), elementOf));
  return [...new Set(documents.map(elementOf))];
}

function inferType(nodes: Node[], elementOf: (child: Node) => Element): Type {
  const particle = inferContent(nodes.filter((node) => !isNil(node)).map(childElements), elementOf);
  const texts = textsOf(nodes);
  const keepsSpace = nodes.some((node) => findAttribute(node, 'xml:space') === 'preserve');
  const hasText = keepsSpace || texts.some((text) => !isBlank(text));
  return complexType({
    attributes: inferAttributes(nodes),
    particle,
    isMixed: hasText && particle !== undefined,
    text: hasText && !particle ? inferScalar(texts) : undefined,
  });
}

function inferAttributes(nodes: Node[]): Attribute[] {
  const byName = new Map<string, [QName, string][]>();
  for (const attribute of nodes.flatMap(attributesOf)) append(byName, keyOf(attribute[0]), attribute);
  return [...byName.values()].map((all) => {
    const [[name]] = all;
    const isXsi = name.uri === XSI_NAMESPACE;
    const type =
      isXsi && name.local === 'type' ? builtInType('QName') : inferScalar(all.map(([, text]) => text));
    return { name, doc: [], type, isRequired: !isXsi && all.length === nodes.length };
  });
}

const placeOf = (node: Node): string => `${node.parent ? keyOf(node.parent) : ''} ${keyOf(node)}`;
const childElements = (node: Node): Node[] => node.children.filter(isElement);
const isNilName = ({ uri, local }: QName): boolean => uri === XSI_NAMESPACE && local === 'nil';

function namedAttributes(node: Node): [QName, string][] {
  return node.attributes
    .filter(([name]) => declaredPrefix(name) === undefined)
    .map(([name, value]) => [
      name.includes(':') ? resolveName(node, name)! : { uri: '', local: name },
      value,
    ]);
}

function attributesOf(node: Node): [QName, string][] {
  return namedAttributes(node).filter(([name]) => !isNilName(name));
}

function isNil(node: Node): boolean {
  return namedAttributes(node).some(([name, value]) => isNilName(name) && /^\s*(?:true|1)\s*$/.test(value));
}

function textsOf(nodes: Node[]): string[] {
  return nodes.filter((node) => !isNil(node)).map(ownText);
}
