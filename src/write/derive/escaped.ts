import { stringConverter } from '../../converters/strings';
import { scalarPlan } from '../../metadata/compile-scalar';
import type { ElementPlan, Instance, ScalarPlan, XmlName } from '../../metadata/plan';
import { isNCName } from '../../xml/names';
import { ElementName } from '../namespaces/element-name';
import { declareRootPrefixes } from '../namespaces/root-prefixes';
import { StartTag } from '../namespaces/start-tag';
import { WriteScope } from '../namespaces/write-scope';
import { UNICODE } from '../output/escape';
import { TextWriter } from '../output/text-writer';
import { InstanceWriter } from './instance-writer';
import { childSite, type Site } from './site';
import type { ElementStep } from './steps';
import type { WriteContext } from './write-context';
import type { WriteIssues } from './write-issues';

/** Writes an element whose text is the document of an instance. */
export function writeEscaped(
  writer: InstanceWriter,
  context: WriteContext,
  { name, plan }: ElementStep,
  value: Instance,
  index: number,
  site: Site,
): void {
  const holder = childSite(site, plan.name.local, undefined, plan.property, index);
  try {
    const text = documentOf(plan, value, holder, context, writer.issues);
    writer.writeAround(
      name.finish(new StartTag(site.scope), site.uri),
      escapedScalar(plan),
      text,
      holder.local,
    );
  } catch (error) {
    writer.issues.addThrown(error, holder);
  }
}

/** The text of an escaped document, before it is escaped. */
export function documentOf(
  plan: ElementPlan,
  value: Instance,
  holder: Site,
  context: WriteContext,
  issues: WriteIssues,
): string {
  const out = new TextWriter(UNICODE);
  const nodes = context.custom(value);
  if (nodes) {
    for (const node of nodes) out.node(node);
  } else {
    const { name, site, tag } = innerRoot(plan, value, holder);
    const writer = new InstanceWriter(out, { ...context, escaper: UNICODE }, issues);
    writer.writeInstance(site, plan.embed!, new ElementName(name), tag);
  }
  return out.take();
}

/** The root element of an escaped document. Its path goes on from `holder`, but no namespace does. */
function innerRoot(
  element: ElementPlan,
  instance: Instance,
  holder: Site,
): { name: XmlName; site: Site; tag: StartTag } {
  const plan = element.embed!;
  const { typeName } = plan;
  // The name of a class with a discriminator may be any text.
  const name =
    plan.root?.name ?? (isNCName(typeName.local) ? typeName : { ...typeName, local: element.name.local });
  const site = { ...childSite(holder, name.local, instance), uri: '', scope: WriteScope.outermost() };
  const tag = new StartTag(site.scope);
  if (plan.root) declareRootPrefixes(tag, plan);
  return { name, site, tag };
}

/** How the text of an escaped document is written. */
export function escapedScalar({ escaped }: ElementPlan): ScalarPlan {
  return scalarPlan(stringConverter, false, escaped === 'cdata', false);
}
