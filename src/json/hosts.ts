// JSON stands for XML that is yet to be written. These tell where each value would go, so that the writer's checks apply.
import type { DecodeOptions } from '../decode/options';
import type { ClassPlan, ElementPlan, Group } from '../metadata/plan';
import { innerRoot } from '../write/derive/escaped';
import { aliasesOf, type Host, reservedParts } from '../write/derive/read-back';
import { documentSite } from '../write/derive/site';
import { declareRootPrefixes } from '../write/namespaces/root-prefixes';
import { StartTag } from '../write/namespaces/start-tag';
import { WriteScope } from '../write/namespaces/write-scope';

/** The element of a class that is read on its own. */
export function rootHost(plan: ClassPlan, options: DecodeOptions): Host {
  const tag = new StartTag(WriteScope.outermost());
  if (plan.root) declareRootPrefixes(tag, plan);
  return {
    uri: (plan.root?.name ?? plan.typeName).uri ?? '',
    scope: tag.scope.inside(tag.declarations),
    reserved: reservedParts(plan),
    aliases: aliasesOf(plan, options.namespaceAliases),
    ignoresNamespaces: options.ignoreNamespaces,
  };
}

/** The element of a group, in that of its instance. */
export function groupHost({ name, parent }: Group, owner: Host): Host {
  if (!name) return owner;
  return name.uri === undefined ? groupHost(parent!, owner) : { ...owner, uri: name.uri };
}

/** The element of an embedded instance, in that of its owner. */
export function embedHost(element: ElementPlan, owner: Host): Host {
  const { property } = element;
  const map = property.kind === 'map' ? property.map : undefined;
  const reserved = reservedParts(element.embed!, map?.value ? undefined : map?.key);
  if (!element.escaped) {
    const uri = map?.value?.name.uri ?? element.name.uri ?? groupHost(property.group, owner).uri;
    return { ...owner, uri, reserved };
  }
  const { name, tag } = innerRoot(element, {}, documentSite());
  return { ...owner, uri: name.uri ?? '', scope: tag.scope.inside(tag.declarations), reserved };
}
