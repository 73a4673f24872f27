import { readsNamespace } from '../metadata/match-name';
import type { MapPlan, Part } from '../metadata/plan';
import { localOf } from '../xml/names';
import { XSI_NAMESPACE } from '../xml/namespaces';
import { sourceAttributes } from './attributes-of';
import { type SourceElement, textOf } from './source-node';

/** The attribute of a kept element that a part stands for. */
export function attributeFor(
  element: SourceElement,
  { name }: Part,
): { name: string; value: string } | undefined {
  const named = sourceAttributes(element, undefined).filter((each) => localOf(each.name) === name.local);
  return (
    named.find(({ uri }) => uri === name.uri) ??
    named.find(({ uri }) => element.spelling?.ignoresNamespaces && uri !== XSI_NAMESPACE)
  );
}

/** The child of a kept element that a part stands for. */
export function childFor(element: SourceElement, { name }: Part): SourceElement | undefined {
  const named = element.children.filter(
    (node): node is SourceElement => node.kind === 'element' && localOf(node.name) === name.local,
  );
  // The document may have been read with its namespaces aliased or ignored.
  return named.find(({ uri }) => readsNamespace(name, uri, element.uri)) ?? named[0];
}

export function textAt(element: SourceElement, part: Part): string | undefined {
  if (part.isAttribute) return attributeFor(element, part)?.value;
  return childFor(element, part)
    ?.children.map((node) => textOf(node) ?? '')
    .join('');
}

/** The key of an entry, as the document has it. */
export function keyAt(entry: SourceElement, { key }: MapPlan): string | undefined {
  return key ? textAt(entry, key) : localOf(entry.name);
}
