import { describeValue } from '../../errors/describe';
import type { ClassPlan, MapProperty, PropertyPlan, ScalarPlan, TextProperty } from '../../metadata/plan';
import { actualPlan } from '../../metadata/plan-of';
import type { XmlNode } from '../../xml/nodes';
import type { ElementName } from '../namespaces/element-name';
import { StartTag } from '../namespaces/start-tag';
import type { ScopedTag, WriteScope } from '../namespaces/write-scope';
import type { Output } from '../output/output';
import { Unwritable } from '../output/unwritable';
import { AttributeWriter } from './attribute-writer';
import { checkNesting } from './check-nesting';
import { fixedPartsOf, withFixedPart } from './fixed-part';
import { formatScalar } from './format-value';
import { hasOnlyEmptyText, isOptional } from './omit-empty';
import { inOwnNamespace } from './own-namespace';
import { isFilled } from './presence';
import { writeRaw } from './raw-content';
import { reservedParts } from './read-back';
import { childSite, gateBefore, type Site } from './site';
import {
  type ElementStep,
  type FixedStep,
  type GroupSteps,
  type PropertyStep,
  stepsOf,
  type WrapperStep,
} from './steps';
import { checkPlainObject, typeAttribute } from './type-attribute';
import type { WriteContext } from './write-context';
import { WriteIssues } from './write-issues';

/** Writes the elements of instances and wrappers. What their properties hold is left to a subclass. */
export abstract class ElementWriter {
  private readonly attributes: AttributeWriter;
  private lastStart: StartTag | undefined = undefined;

  constructor(
    /** A stream changes it whenever a list is put off, so it is not to be kept across a child. */
    public out: Output,
    protected readonly context: WriteContext,
    readonly issues = new WriteIssues(context.onMissing),
  ) {
    this.attributes = new AttributeWriter(this.issues, context.toNodes);
  }

  /** Writes a property that maps elements. */
  protected abstract writeProperty(step: PropertyStep, site: Site): void;

  protected abstract writeMap(property: MapProperty, site: Site): void;

  /** Writes one value as a child of the element of `site`. */
  abstract writeElement(step: ElementStep, value: unknown, index: number, site: Site): void;

  /** Writes an instance as the element of `site`, whose tag may have declarations already. */
  writeInstance(
    site: Site,
    declared: ClassPlan,
    name: ElementName,
    tag = this.startIn(site),
    steps = stepsOf(declared.group),
  ): void {
    const owner = site.owner!;
    const plan = actualPlan(owner, declared);
    try {
      if (!plan)
        throw new Unwritable(
          `expected an instance of ${declared.target.name}, but got ${describeValue(owner)}`,
        );
      checkNesting(site);
      checkPlainObject(owner, declared);
      const type = typeAttribute(plan, declared);
      const kept = this.context.reuse?.(owner, declared, name.name, site);
      if (kept !== undefined) return this.out.markup!(kept);
      site.keptTypes = this.context.keptTypesOf(owner);
      const noted = site.keptTypes?.startTag(site.local, tag);
      if ((type || noted) && !declared.discriminator) this.attributes.gatherType((type ?? noted)!, tag);
      if (plan !== declared) steps = stepsOf(plan.group);
      if (steps.group.anyAttributes || steps.group.anyElements)
        site.reserved = reservedParts(declared, site.entry?.part);
      if (declared.discriminator || site.entry) {
        for (const fixed of fixedPartsOf(plan, declared, site)) {
          steps = withFixedPart(steps, fixed, site, this.issues);
          // A reader takes only the first child of that name, so `decode` itself may have put a second into a wildcard.
          if (!fixed.part.isAttribute && !fixed.isImplied)
            site.reserved &&= site.reserved.filter((part) => part !== fixed.part);
        }
      }
    } catch (error) {
      return this.issues.addThrown(error, site);
    }

    const isNil = plan.nil !== undefined && owner[plan.nil.key] === true;
    const { validator } = this.context;
    if (validator) site.gates = validator.gatesOf(plan, gateBefore(site));
    this.writeGroup(steps, name, site, tag, isNil);
    if (validator) this.issues.checkRules(validator, plan, site);
  }

  writeWrapper({ name, inner, isRequired }: WrapperStep, parent: Site): void {
    if (!isRequired && !isFilled(inner.group, parent.owner!)) return;
    const site = childSite(parent, name.name.local, parent.owner);
    site.keptTypes = parent.keptTypes;
    this.writeGroup(inner, name, site, this.startIn(parent), false);
  }

  /** Writes what a property's `build` option gives. */
  writeBuilt(property: PropertyPlan, site: Site, nodes = this.built(property, site)): void {
    try {
      for (const node of nodes) this.out.node(inOwnNamespace(node, property, site));
    } catch (error) {
      this.issues.addThrown(error, site, property);
    }
  }

  /** Writes a scalar's text into the open element, which is named `local` and has `scope` inside it. */
  writeCharacters({ raw, cdata }: ScalarPlan, text: string, local: string, scope: WriteScope): void {
    if (raw) writeRaw(text, local, scope, this.out, this.context);
    else if (cdata) this.out.cdata(text);
    else this.out.text(text);
  }

  /** A start tag for the next element. Most declare nothing, and then one object serves them all. */
  protected startIn({ scope }: Site): StartTag {
    const last = this.lastStart;
    return last?.scope === scope && last.isPlain ? last : (this.lastStart = new StartTag(scope));
  }

  private open(name: ElementName, start: StartTag, site: Site, isSpared?: boolean): ScopedTag {
    try {
      const tag = name.finish(start, site.uri);
      site.uri = tag.uri;
      site.scope = tag.scope;
      this.out.open(tag, isSpared);
      return tag;
    } catch (error) {
      this.issues.addThrown(error, site);
      throw this.issues.toError();
    }
  }

  private writeGroup(
    steps: GroupSteps,
    name: ElementName,
    site: Site,
    start: StartTag,
    isNil: boolean,
  ): void {
    const { attributes, content, soleBuilt } = steps;
    const isSpared = this.context.omitsEmpty && isOptional(steps.group, site);
    if (isSpared && this.attributes.isEmpty && hasOnlyEmptyText(steps, site)) return;
    const built = soleBuilt && this.built(soleBuilt, site);
    // A builder that gives the wrapper itself, to put attributes on it, replaces it.
    if (built?.length === 1 && (built[0] as { name?: string }).name === name.name.local)
      return this.writeBuilt(soleBuilt!, site.parent!, built);

    for (let i = 0; i < attributes.length; i++) this.attributes.gather(attributes[i], site, start);
    const text = steps.text && !isNil ? this.textOf(steps.text, site, start) : undefined;
    const tag = this.open(name, start, site, isSpared);
    this.attributes.write(this.out, site);
    if (steps.group.text) this.out.keepSpace();

    for (let i = 0; i < content.length && !isNil; i++) {
      const step = content[i];
      if (step.kind === 'elements') this.writeProperty(step, site);
      else if (step.kind === 'wrapper') this.writeWrapper(step, site);
      else if (step.kind === 'built') this.writeBuilt(step.property, site, built);
      else if (step.kind === 'map') this.writeMap(step.property, site);
      else if (step.kind === 'fixed') this.writeFixed(step, site);
      else if (text !== undefined) this.writeText(step.property, text, site);
    }
    this.out.close(tag);
  }

  private writeFixed({ name, text, property }: FixedStep, site: Site): void {
    try {
      this.out.leaf(name.finish(this.startIn(site), site.uri), text, false);
    } catch (error) {
      this.issues.addThrown(error, site, property);
    }
  }

  private built(property: PropertyPlan, site: Site): XmlNode[] {
    const value = site.owner![property.key];
    if (!this.issues.isPresent(property, value, site)) return [];
    const content = property.build!(value, site.owner);
    try {
      return this.context.toNodes(content);
    } catch (error) {
      this.issues.addThrown(error, site, property);
      return [];
    }
  }

  private textOf(property: TextProperty, site: Site, tag: StartTag): string | undefined {
    try {
      const value = site.owner![property.key];
      return this.issues.isPresent(property, value, site)
        ? formatScalar(property.scalar, value, tag)
        : undefined;
    } catch (error) {
      this.issues.addThrown(error, site, property);
      return undefined;
    }
  }

  private writeText(property: TextProperty, text: string, site: Site): void {
    try {
      this.writeCharacters(property.scalar, text, site.local, site.scope);
    } catch (error) {
      this.issues.addThrown(error, site, property);
    }
  }
}
