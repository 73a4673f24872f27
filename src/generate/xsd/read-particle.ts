import { XSD_NAMESPACE } from '../../xml/namespaces';
import { documentationOf } from '../source/documentation';
import {
  childrenOf,
  faultAt,
  type Node,
  requiredToken,
  resolveName,
  tokenOf,
  tokensOf,
} from '../source/node';
import { ANY_TYPE, type Occurs, type Particle } from './components';
import { type Reader, reportOthers } from './reader';

export const GROUP_TAGS = ['sequence', 'choice', 'all', 'group'];
const PARTICLE_TAGS = [...GROUP_TAGS, 'element', 'any'];

/** A part of a content model, with its group references written out. It is `undefined` if it can never occur. */
export function readParticle(node: Node | undefined, reader: Reader): Particle | undefined {
  if (!node) return undefined;
  const occurs = { min: countOf(node, 'minOccurs'), max: countOf(node, 'maxOccurs') };
  if (occurs.max === 0) return undefined;
  switch (node.local) {
    case 'element':
      return readElementUse(node, occurs, reader);
    case 'any':
      return { kind: 'wildcard', admits: wildcardOf(node, reader), doc: documentationOf(node), ...occurs };
    case 'group':
      return readGroupUse(node, occurs, reader);
    default: {
      reportOthers(node, PARTICLE_TAGS, reader);
      const all = childrenOf(node, ...PARTICLE_TAGS).map((child) => readParticle(child, reader));
      const particles = all.filter((particle) => particle !== undefined);
      if (particles.length === 0) return undefined;
      const kind = node.local as 'sequence' | 'choice' | 'all';
      const hasEmptyBranch = kind === 'choice' && particles.length < all.length;
      return { kind, particles, min: hasEmptyBranch ? 0 : occurs.min, max: occurs.max };
    }
  }
}

function countOf(node: Node, attribute: string): number {
  const text = tokenOf(node, attribute) ?? '1';
  if (text === 'unbounded' && attribute === 'maxOccurs') return Infinity;
  if (!/^\+?\d+$/.test(text)) throw faultAt(node, `${attribute} is "${text}", which is not a count`);
  return Number(text);
}

function readElementUse(node: Node, occurs: Occurs, reader: Reader): Particle {
  const written = tokenOf(node, 'ref');
  const declaration = written === undefined ? node : reader.references.find('element', node, written);
  const doc = documentationOf(node);
  if (declaration) {
    const element = reader.element(declaration);
    if (element.substitutes().length === 0)
      reader.warnings.add(
        node,
        `${element.name.local} is abstract and nothing substitutes it, so it is left out`,
      );
    return { kind: 'element', element, doc, ...occurs };
  }

  // The data sets of .NET refer to <xs:schema> itself, and import nothing for it.
  if (resolveName(node, written!)?.uri !== XSD_NAMESPACE)
    reader.references.dangling('element', node, written!, 'it takes any content');
  const element = reader.undeclaredElement(reader.references.nameAt(node, written!));
  return { kind: 'element', element, doc, ...occurs };
}

function readGroupUse(node: Node, occurs: Occurs, reader: Reader): Particle | undefined {
  const written = requiredToken(node, 'ref');
  const group = reader.references.find('group', node, written);
  if (!group) {
    reader.references.dangling('group', node, written, 'any element is taken');
    return ANY_TYPE.particle;
  }
  const model = reader.guarded(group, () => readParticle(childrenOf(group, ...GROUP_TAGS)[0], reader));
  return model && { kind: 'sequence', particles: [model], name: tokenOf(group, 'name'), ...occurs };
}

function wildcardOf(node: Node, { set }: Reader): (uri: string) => boolean {
  const { namespace } = set.schemaOf(node);
  const listed = tokensOf(node, 'namespace') ?? ['##any'];
  if (listed.includes('##any')) return () => true;
  if (listed.includes('##other')) return (uri) => uri !== namespace && uri !== '';
  const uris = listed.map((uri) => (uri === '##targetNamespace' ? namespace : uri === '##local' ? '' : uri));
  return (uri) => uris.includes(uri);
}
