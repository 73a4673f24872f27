import { stringConverter } from '../../converters/strings';
import { scalarPlan } from '../../metadata/compile-scalar';
import type { ElementPlan, Instance, ScalarPlan, XmlName } from '../../metadata/plan';
import { isNCName } from '../../xml/names';
import { declareRootPrefixes } from '../namespaces/root-prefixes';
import { StartTag } from '../namespaces/start-tag';
import { WriteScope } from '../namespaces/write-scope';
import { childSite, type Site } from './site';

/** The root element of an escaped document. Its path goes on from `holder`, but no namespace does. */
export function innerRoot(
  element: ElementPlan,
  instance: Instance,
  holder: Site,
): { name: XmlName; site: Site; tag: StartTag } {
  const plan = element.embed!;
  const { typeName } = plan;
  // The name of a class with a discriminator may be any text.
  const name =
    plan.root?.name ?? (isNCName(typeName.local) ? typeName : { ...typeName, local: element.name.local });
  const site = {
    ...childSite(holder, name.local, instance),
    uri: '',
    scope: WriteScope.outermost(holder.scope.isUnprefixed),
  };
  const tag = new StartTag(site.scope);
  if (plan.root) declareRootPrefixes(tag, plan);
  return { name, site, tag };
}

/** How the text of an escaped document is written. */
export function escapedScalar({ escaped }: ElementPlan): ScalarPlan {
  return scalarPlan(stringConverter, false, escaped === 'cdata', false);
}
