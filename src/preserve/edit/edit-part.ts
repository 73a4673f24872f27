import type { Part } from '../../metadata/plan';
import { StartTag } from '../../write/namespaces/start-tag';
import { attributeFor, childFor } from '../parts';
import type { SourceElement } from '../source-node';
import type { Edits } from './edits';
import { leadOf } from './indentation';
import { attributeUriIn } from './respell';
import { scopeIn } from './tag-edit';

/** Gives an attribute or a child of a kept element a text. A child that is not there comes first. */
export function editPart(element: SourceElement, part: Part, text: string, edits: Edits): void {
  const { name } = part;
  if (part.isAttribute) {
    const { attributes, names } = edits.tagOf(element);
    attributes.set(
      attributeFor(element, part)?.name ??
        names.attributeName(attributeUriIn(element, name.uri!), name.local, name.prefix),
      text,
    );
    return;
  }
  const child = childFor(element, part);
  if (child) return edits.replaceText(child, text, false);
  const tag = new StartTag(scopeIn(element)).finish(
    { ...name, uri: name.uri && (element.spelling?.inDocument(name.uri) ?? name.uri) },
    element.uri,
  );
  const added = edits.render({
    kind: 'element',
    name: tag.name,
    attributes: [...tag.declarations],
    children: [text],
  });
  const first = element.children.find(({ kind }) => kind === 'element');
  if (first) edits.insertBefore(first, added + leadOf(first));
  else edits.append(element, added);
}
