// A wildcard may hold any name. One that its class reads as something else would let data set what it was never given.
import { quote } from '../../errors/describe';
import { isAbsent, isCollection } from '../../metadata/kinds';
import { matchName, readsNamespace } from '../../metadata/match-name';
import {
  type ClassPlan,
  type ElementPlan,
  type Group,
  type Instance,
  isGroup,
  type Part,
  type PropertyPlan,
} from '../../metadata/plan';
import { matchLoosely } from '../../sax/core/match-loosely';
import { isNCName, localOf } from '../../xml/names';
import { XSI_NAMESPACE } from '../../xml/namespaces';
import type { XmlElement } from '../../xml/nodes';
import { adoptElement, namespaceOf } from '../namespaces/adopt-element';
import type { WriteScope } from '../namespaces/write-scope';
import { Unwritable } from '../output/unwritable';

/** The element that a wildcard's content goes into, and how a reader would match names there. */
export interface Host {
  readonly uri: string;
  readonly scope: WriteScope;
  /** What a reader takes from an instance's own element before any property: see {@link reservedParts}. */
  reserved?: readonly Part[];
  aliases?: ReadonlyMap<string, string> | undefined;
  ignoresNamespaces?: boolean | undefined;
  /** The values of the instance that the wildcard belongs to. */
  readonly owner?: Instance | undefined;
}

const XSI_TYPE: Part = {
  isAttribute: true,
  name: { local: 'type', uri: XSI_NAMESPACE, prefix: undefined, alsoReads: 'nothing' },
};

/** What names an element's class where one is declared, and its key if it is the entry of a map. */
export function reservedParts({ discriminator, subtypes }: ClassPlan, key?: Part): Part[] {
  return [discriminator ?? (subtypes.length > 0 ? XSI_TYPE : []), key ?? []].flat();
}

/** Throws if a name in a group's wildcard would not be read back into it. `what` is its subject in the message. */
export function checkReadsBack(
  what: string,
  { isAttribute, local, uri: written }: { isAttribute: boolean; local: string; uri: string },
  group: Group,
  { uri: hostUri, reserved, aliases, ignoresNamespaces = false, owner }: Host,
): void {
  const uri = isAttribute && written === '' ? '' : (aliases?.get(written) ?? written);
  const parentUri = isAttribute ? '' : (aliases?.get(hostUri) ?? hostUri);
  const find = <C extends Pick<Group, 'name'>>(named: readonly C[] | undefined): C | undefined =>
    matchName(named, uri, parentUri) ??
    (uri === XSI_NAMESPACE ? undefined : matchLoosely(named, uri, ignoresNamespaces, aliases));

  const attribute = isAttribute ? find(group.attributesByName.get(local)) : undefined;
  if (attribute) throw new Unwritable(`${what} is mapped by ${attribute.label}; set that in its place`);
  const child = isAttribute ? undefined : find(group.childrenByName.get(local));
  if (child && !isRepeat(child, group, owner))
    throw new Unwritable(
      `${what} would be read back as ${'property' in child ? child.property.label : 'a wrapper'}`,
    );
  const part = reserved?.find(
    (each) =>
      !group.name &&
      each.isAttribute === isAttribute &&
      each.name.local === local &&
      ((ignoresNamespaces && !isAttribute) || readsNamespace(each.name, uri, parentUri)),
  );
  if (!part) return;
  const meaning = part === XSI_TYPE || 'property' in part ? 'the discriminator' : 'the key of its entry';
  throw new Unwritable(`${what} would be read back as ${meaning}`);
}

/** Whether the property of an element has been written before a wildcard that takes repeats. */
function isRepeat(
  child: ElementPlan | Group,
  { takesRepeats, anyElements }: Group,
  owner: Instance = {},
): boolean {
  if (!takesRepeats || isGroup(child)) return false;
  const { property } = child;
  return (
    property.index < anyElements!.index && !isCollection(property) && !isAbsent(property, owner[property.key])
  );
}

/** An element of a group's wildcard as it has to be written, if it reads back into that. */
export function wildcardElement(value: unknown, group: Group, host: Host): XmlElement {
  const element = adoptElement(value, host.scope);
  const name = { isAttribute: false, local: localOf(element.name), uri: namespaceOf(element, host.scope) };
  checkReadsBack(`the element <${element.name}>`, name, group, host);
  return element;
}

/** Throws if a key cannot be the name of its entry, in a map under `'*'`. */
export function checkKeyAsName(key: string, { elements, group }: PropertyPlan, host: Host): void {
  const what = `the key ${quote(key)}`;
  if (!isNCName(key))
    throw new Unwritable(`${what} is not a valid name for an element, which a key under '*' must be`);
  checkReadsBack(
    what,
    { isAttribute: false, local: key, uri: elements[0].name.uri ?? host.uri },
    group,
    host,
  );
}

/** The `namespaceAliases` that a root class is read with, and those of the options. */
export function aliasesOf({ root }: ClassPlan, given?: Readonly<Record<string, string>>): Host['aliases'] {
  const own = root?.namespaceAliases;
  return (own ?? given) && new Map(Object.entries({ ...own, ...given }));
}
