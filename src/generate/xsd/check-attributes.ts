import { childrenOf, type Node } from '../source/node';
import type { Warnings } from '../source/warnings';

const DECLARATION = /^(schema|element|attribute|(complex|simple)Type|sequence|choice|all|group|any)$/;
const KNOWN = new Set(
  `abstract attributeFormDefault block blockDefault default elementFormDefault final finalDefault fixed form id
  maxOccurs minOccurs mixed name namespace nillable processContents ref substitutionGroup targetNamespace type use
  version xmlns`.split(/\s+/),
);

/** Warns of attributes that no declaration of XSD 1.0 has. A misspelt `maxOccurs` would make a list a single value. */
export function checkAttributes(node: Node, warnings: Warnings): void {
  for (const [name] of DECLARATION.test(node.local) ? node.attributes : []) {
    if (!name.includes(':') && !KNOWN.has(name))
      warnings.add(node, `the attribute ${name} of <${node.name}> is not part of XSD 1.0, and is left out`);
  }
  for (const child of childrenOf(node)) if (child.local !== 'annotation') checkAttributes(child, warnings);
}
