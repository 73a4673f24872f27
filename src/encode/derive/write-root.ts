import type { ClassPlan, Instance } from '../../metadata/plan';
import { planOf } from '../../metadata/plan-of';
import { declareRootPrefixes } from '../namespaces/root-prefixes';
import { StartTag } from '../namespaces/start-tag';
import type { RenderOptions } from '../options';
import type { Output } from '../output/output';
import { reportingUnwritable } from '../output/unwritable';
import type { WriteContext } from './element-writer';
import { InstanceWriter } from './instance-writer';
import { childSite, documentSite } from './site';

/** The class that a root is read as: the one with the `@XmlRoot`, if `xsi:type` can lead from it to this one. */
export function declaredRoot(plan: ClassPlan): ClassPlan {
  const owner = planOf(plan.rootOwner!);
  return owner.subtypes.includes(plan) ? owner : plan;
}

/** Writes an instance as a root element, and throws its issues. */
export function writeRoot(
  instance: Instance,
  plan: ClassPlan,
  out: Output,
  context: WriteContext,
  prefixes?: RenderOptions['prefixes'],
): void {
  const { name } = plan.root!;
  const site = childSite(documentSite(), name.local, instance);
  const tag = new StartTag(site.scope);
  reportingUnwritable(() => declareRootPrefixes(tag, plan, prefixes));
  const writer = new InstanceWriter(out, context);
  writer.writeInstance(site, declaredRoot(plan), name, tag);
  writer.issues.throwIfAny();
}
