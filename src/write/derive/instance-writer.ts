import { stringConverter } from '../../converters/strings';
import { describeValue } from '../../errors/describe';
import { isAsyncIterable, isIterable } from '../../input/iterables';
import {
  type ATTRIBUTE_RECORD,
  type ClassPlan,
  type ElementPlan,
  type Instance,
  isElementPlan,
  type MapProperty,
  type PropertyPlan,
  type ScalarPlan,
} from '../../metadata/plan';
import { planOfRoot } from '../../metadata/plan-of';
import { rootOf } from '../../metadata/root-of';
import { itemOf } from '../../metadata/traverse';
import { XSI_NAMESPACE } from '../../xml/namespaces';
import { adoptElement } from '../namespaces/adopt-element';
import { ElementName } from '../namespaces/element-name';
import { declareRootPrefixes } from '../namespaces/root-prefixes';
import { StartTag } from '../namespaces/start-tag';
import { type ScopedTag, WriteScope } from '../namespaces/write-scope';
import type { RenderOptions } from '../options';
import { UNICODE } from '../output/escape';
import { createAttributeName } from '../output/output';
import { sparseIf } from '../output/sparse-output';
import { TextWriter } from '../output/text-writer';
import { reportingUnwritable, Unwritable } from '../output/unwritable';
import { ElementWriter } from './element-writer';
import { escapedScalar, innerRoot } from './escaped';
import { formatScalar } from './format-value';
import { MapWriter } from './map-writer';
import { noForm } from './no-form';
import { inOwnNamespace } from './own-namespace';
import { mayBeLeftOut } from './omit-empty';
import { aliasesOf, checkReadsBack, wildcardElement } from './read-back';
import { childSite, documentSite, type Site } from './site';
import { type ElementStep, type PropertyStep, stepsOf } from './steps';
import type { WriteContext } from './write-context';
import type { WriteIssues } from './write-issues';

/** Writes the form that decorators derive for an instance, and gathers what is wrong with it. */
export class InstanceWriter extends ElementWriter {
  /** Writes an instance as a root element, and throws its issues. */
  writeRoot(instance: Instance, plan: ClassPlan, prefixes?: RenderOptions['prefixes']): void {
    const declared = rootOf(instance, plan);
    const { name } = declared.root!;
    const site = childSite(
      documentSite(WriteScope.outermost(this.context.isUnprefixed)),
      name.local,
      instance,
    );
    site.aliases = aliasesOf(declared);
    const tag = new StartTag(site.scope);
    reportingUnwritable(() => declareRootPrefixes(tag, declared, prefixes));
    this.writeInstance(site, declared, new ElementName(name), tag);
    this.issues.throwIfAny();
  }

  protected writeProperty(step: PropertyStep, site: Site): void {
    const { property } = step;
    const value = site.owner![property.key];
    if (!this.issues.isPresent(property, value, site)) return;
    if (property.many) this.writeList(step, value, site);
    else if (step.only?.plan.scalar && value !== null) this.writeScalar(step.only, value, -1, site);
    else this.writeItem(step, value, -1, site);
  }

  protected writeMap(property: MapProperty, site: Site): void {
    const value = site.owner![property.key];
    if (value !== undefined && value !== null) this.mapWriter(property, site).writeAll(value);
  }

  mapWriter(property: MapProperty, site: Site): MapWriter {
    return new MapWriter(this, this.context, property, site);
  }

  protected writeList(step: PropertyStep, value: unknown, site: Site): void {
    const { property } = step;
    if (Array.isArray(value)) {
      for (let i = 0; i < value.length; i++) this.writeItem(step, value[i], i, site);
    } else if (this.context.needsArrays) {
      this.issues.add(
        'type',
        `a list in a preserved document must be an array, but is ${describeValue(value)}`,
        site,
        property,
      );
    } else if (isIterable(value)) {
      let index = 0;
      for (const item of value) this.writeItem(step, item, index++, site);
    } else {
      const problem = isAsyncIterable(value)
        ? 'an async iterable can only be written by encodeStream'
        : `expected an array, but got ${describeValue(value)}`;
      this.issues.add('type', problem, site, property);
    }
  }

  /** Writes one value of a property. */
  writeItem(step: PropertyStep, item: unknown, index: number, site: Site): void {
    if (step.only) return this.writeElement(step.only, item, index, site);
    const { property } = step;
    const { form, value } = itemOf(property, item);
    if (isElementPlan(form)) return this.writeElement(step.elements[form.index], value, index, site);
    try {
      switch (form?.kind) {
        case 'mixedText':
          return this.out.text(stringConverter.format(value as string, this.startIn(site)));
        case 'anyElement':
          return this.writeAny(value, property, index, site);
        default:
          form satisfies ScalarPlan | typeof ATTRIBUTE_RECORD | undefined;
          throw new Unwritable(noForm(property, item));
      }
    } catch (error) {
      this.issues.addThrown(error, site, property, index, '');
    }
  }

  /** Writes an item of a wildcard: an element, or an instance of a root class. */
  private writeAny(value: unknown, property: PropertyPlan, index: number, site: Site): void {
    const plan = planOfRoot(value);
    const nodes = plan ? this.context.custom(value as Instance) : [value];
    for (const node of nodes ?? [])
      this.out.node(
        this.context.isChecked ? adoptElement(node, site.scope) : wildcardElement(node, property.group, site),
      );
    if (nodes) return;
    const declared = rootOf(value as Instance, plan!);
    const { name } = declared.root!;
    const { local, uri = '' } = name;
    checkReadsBack(`the element <${local}>`, { isAttribute: false, local, uri }, property.group, site);
    const tag = new StartTag(site.scope);
    declareRootPrefixes(tag, declared);
    this.writeInstance(
      childSite(site, local, value as Instance, property, index),
      declared,
      new ElementName(name),
      tag,
    );
  }

  writeElement(step: ElementStep, value: unknown, index: number, site: Site): void {
    const { plan } = step;
    if (plan.embed && typeof value === 'object' && value !== null)
      return this.writeEmbedded(step, value as Instance, index, site);
    if (value === null && plan.nillable) return this.writeNil(step, index, site);
    if (plan.scalar) return this.writeScalar(step, value, index, site);
    const problem = `expected an instance of ${plan.embed!.target.name}, but got ${describeValue(value)}`;
    this.issues.add('type', problem, site, plan.property, index, plan.name.local);
  }

  private writeEmbedded(step: ElementStep, value: Instance, index: number, site: Site): void {
    const { property, name, embed, escaped } = step.plan;
    if (escaped) return this.writeEscaped(step, value, index, site);
    const own = childSite(site, name.local, value, property, index);
    const nodes = this.context.custom(value);
    if (!nodes)
      return this.writeInstance(
        own,
        embed!,
        step.name,
        this.startIn(site),
        (step.inner ??= stepsOf(embed!.group)),
      );
    try {
      for (const node of nodes) this.out.node(inOwnNamespace(node, property, site));
    } catch (error) {
      this.issues.addThrown(error, own);
    }
  }

  /** Writes an element whose text is the document of an instance. */
  private writeEscaped({ name, plan }: ElementStep, value: Instance, index: number, site: Site): void {
    const holder = childSite(site, plan.name.local, undefined, plan.property, index);
    try {
      const text = documentOf(plan, value, holder, this.context, this.issues);
      this.writeAround(name.finish(this.startIn(site), site.uri), escapedScalar(plan), text, holder.local);
    } catch (error) {
      this.issues.addThrown(error, holder);
    }
  }

  private writeScalar(step: ElementStep, value: unknown, index: number, site: Site): void {
    const { name, plan, isSafe } = step;
    const isSpared = this.context.omitsEmpty && mayBeLeftOut(plan.property, site);
    // Its type need not take empty text, since none is written.
    if (isSpared && value === '') return;
    try {
      if (site.keptTypes?.writeChild(this.out, step, value, index, site)) return;
      const start = this.startIn(site);
      const text = formatScalar(plan.scalar!, value, start);
      if (isSpared && text === '') return;
      const tag = name.finish(start, site.uri);
      if (plan.scalar!.cdata || plan.scalar!.raw) this.writeAround(tag, plan.scalar!, text, plan.name.local);
      else this.out.leaf(tag, text, isSafe);
    } catch (error) {
      this.issues.addThrown(error, site, plan.property, index, plan.name.local);
    }
  }

  private writeAround(tag: ScopedTag, scalar: ScalarPlan, text: string, local: string): void {
    this.out.open(tag);
    try {
      this.writeCharacters(scalar, text, local, tag.scope);
    } finally {
      this.out.close(tag);
    }
  }

  private writeNil(step: ElementStep, index: number, site: Site): void {
    const { name, plan } = step;
    try {
      if (site.keptTypes?.writeChild(this.out, step, null, index, site)) return;
      const start = this.startIn(site);
      const nil = start.attributeName(XSI_NAMESPACE, 'nil');
      const tag = name.finish(start, site.uri);
      this.out.open(tag);
      this.out.attribute(createAttributeName(nil), 'true');
      this.out.close(tag);
    } catch (error) {
      this.issues.addThrown(error, site, plan.property, index, plan.name.local);
    }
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
    const writer = new InstanceWriter(
      sparseIf(context.omitsEmpty, out),
      { ...context, escaper: UNICODE },
      issues,
    );
    writer.writeInstance(site, plan.embed!, new ElementName(name), tag);
  }
  return out.take();
}
