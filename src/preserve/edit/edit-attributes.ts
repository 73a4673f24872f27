import { isAbsent } from '../../metadata/kinds';
import type { Group, Instance, PropertyPlan, StartTagProperty } from '../../metadata/plan';
import { anyAttributes, formatAttribute, type ToNodes } from '../../write/derive/format-value';
import { expandedName } from '../../xml/names';
import { sourceAttributes } from '../attributes-of';
import { keptOf } from '../kept';
import type { SourceElement } from '../source-node';
import type { Edits } from './edits';
import { matchingIn } from './matching-in';
import { attributeUriIn } from './respell';

type Found = ReturnType<typeof sourceAttributes>[number] & { host: SourceElement };

/** Makes the attributes of a kept element, or of the wrappers of one name, say what a property holds now. */
export function editAttributes(
  property: StartTagProperty,
  owner: Instance,
  group: Group,
  hosts: SourceElement[],
  edits: Edits,
  toNodes: ToNodes,
): void {
  const found = hosts.flatMap((host) =>
    sourceAttributes(host, group).flatMap((attribute) =>
      attribute.property === property ? { host, ...attribute } : [],
    ),
  );
  const tag = edits.tagOf(found[0]?.host ?? hosts[0]);
  if (property.kind === 'anyAttributes') return editAnyAttributes(property, owner, found, hosts[0], edits);
  const { name } = property;
  const held = owner[property.key];
  const value = isAbsent(property, held)
    ? undefined
    : formatAttribute(property, held, owner, tag.names, toNodes);
  if (found.length > 0 || value !== undefined)
    tag.attributes.set(
      found[0]?.name ?? tag.names.attributeName(attributeUriIn(hosts[0], name.uri!), name.local, name.prefix),
      value,
    );
}

/** The same for the record of an `@XmlAnyAttr`. `first` is the element that takes new attributes if none has any. */
function editAnyAttributes(
  property: PropertyPlan,
  owner: Instance,
  found: Found[],
  first: SourceElement,
  edits: Edits,
): void {
  const tag = edits.tagOf(found[0]?.host ?? first);
  const host = { ...matchingIn(keptOf(owner)!), uri: first.uri, scope: tag.names.scope };
  const wanted = new Map(
    anyAttributes(property, owner, host).map((attribute) => [
      expandedName(attribute.uri, attribute.local),
      attribute,
    ]),
  );
  for (const { host, key, name: written, value } of found) {
    if (wanted.get(key)?.value !== value) edits.tagOf(host).attributes.set(written, wanted.get(key)?.value);
  }
  for (const { key } of found) wanted.delete(key);
  for (const { uri, local, value } of wanted.values())
    tag.attributes.set(tag.names.attributeName(attributeUriIn(first, uri), local), value);
}
