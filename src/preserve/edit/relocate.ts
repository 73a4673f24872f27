import { readsNamespace } from '../../metadata/match-name';
import { type ClassPlan, type Instance, isElementPlan, type XmlName } from '../../metadata/plan';
import type { Site } from '../../write/derive/site';
import { typeAttribute } from '../../write/derive/type-attribute';
import { expandedName, localOf, prefixOf } from '../../xml/names';
import { declarationName, XSI_NAMESPACE } from '../../xml/namespaces';
import { sourceAttributes } from '../attributes-of';
import type { Kept } from '../kept';
import type { Spelling } from '../spelling';
import type { Edits } from './edits';
import { fitFixedParts } from './fixed-parts';
import { scopeIn } from './tag-edit';

/**
 * Fits the tags of a kept element to another site: its name, its key, the name of its class, and the declarations that it had from above. It tells
 * whether that can be done, which it cannot if the element has to change its namespace.
 */
export function relocate(
  instance: Instance,
  { element, plan }: Kept,
  edits: Edits,
  name: XmlName,
  site: Site,
  declared: ClassPlan,
  spelling: Spelling | undefined,
): boolean {
  const inClass = (uri: string): string => spelling?.inClass(uri) ?? uri;
  const type = declared.discriminator ? undefined : typeAttribute(plan, declared);
  const hasType = (): boolean =>
    sourceAttributes(element, undefined).some(({ key }) => key === expandedName(XSI_NAMESPACE, 'type'));
  const isAtHome = isElementPlan(element.readAs) && element.readAs.name === name;
  const staysLoose = isAtHome && spelling !== undefined && spelling === element.spelling;
  if (!staysLoose && !readsNamespace(name, inClass(element.uri), site.uri)) return false;
  if (type && !hasType()) {
    const { names, attributes } = edits.tagOf(element);
    attributes.set(
      names.attributeName(XSI_NAMESPACE, 'type'),
      names.qualify(spelling?.inDocument(type.uri!) ?? type.uri!, type.local, type.prefix),
    );
    if (edits.needsNewTags) return false;
  }

  if (declared.discriminator || site.entry) fitFixedParts(instance, { element, plan }, edits, site, declared);

  const prefix = prefixOf(element.name);
  // In the property that it was read from, an element keeps its alias.
  if (!isAtHome && localOf(element.name) !== name.local)
    edits.tagOf(element).name = prefix ? `${prefix}:${name.local}` : name.local;
  for (const [inherited, uri] of scopeIn(element.parent).bindings) {
    const declaration = declarationName(inherited);
    const isBound =
      site.scope.bindings.get(inherited) === inClass(uri) ||
      element.attributes.some(([key]) => key === declaration);
    if (!isBound) edits.tagOf(element).attributes.set(declaration, uri);
  }
  return true;
}
