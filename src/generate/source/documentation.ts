import { isElement } from '../../xml/nodes';
import { childrenOf, type Node } from './node';

/** The paragraphs that document a component of a schema or a WSDL. Of several languages, English is taken. */
export function documentationOf(node: Node): string[] {
  const all = [node, ...childrenOf(node, 'annotation')].flatMap((at) => childrenOf(at, 'documentation'));
  const english = all.filter(({ language }) => !language || /^en\b/i.test(language));
  return (english.length > 0 ? english : all)
    .flatMap((each) => textOf(definitionIn(each) ?? each).split(/\n\s*\n/))
    .map((paragraph) => paragraph.replace(/\s+/g, ' ').trim())
    .filter(Boolean);
}

/** UBL and other schemas after UN/CEFACT's rules hold a record here, of which one field is prose. */
function definitionIn(node: Node): Node | undefined {
  for (const child of node.children.filter(isElement)) {
    const found = child.local === 'Definition' ? child : definitionIn(child);
    if (found) return found;
  }
  return undefined;
}

function textOf({ children }: Node): string {
  return children
    .map((child) => {
      if (typeof child === 'string') return child;
      return isElement(child) ? textOf(child) : child.kind === 'cdata' ? child.text : '';
    })
    .join('');
}
