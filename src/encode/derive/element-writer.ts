import { describeValue } from '../../errors/describe';
import { XmlLimitError } from '../../errors/xml-error';
import { formatIssue, NOWHERE, type XmlIssue } from '../../errors/xml-issue';
import { actualPlan, isAbsent } from '../../metadata/item';
import {
  type ClassPlan,
  type Group,
  type Instance,
  isGroup,
  type PropertyPlan,
  type XmlName,
} from '../../metadata/plan';
import type { Validator } from '../../metadata/validator';
import { XSI_NAMESPACE } from '../../xml/namespaces';
import type { XmlNode } from '../../xml/nodes';
import { StartTag } from '../namespaces/start-tag';
import type { ScopedTag } from '../namespaces/write-scope';
import type { Output } from '../output/output';
import { Unwritable } from '../output/unwritable';
import { anyAttributes, formatAttribute, formatScalar, type ToNodes } from './format-value';
import { inOwnNamespace } from './own-namespace';
import { isWanted } from './presence';
import { childSite, pathsOf, type Site } from './site';
import { checkPlainObject, typeAttribute } from './type-attribute';
import { WriteIssues } from './write-issues';

/** Instances are written by recursion, and this keeps it well within the stack. */
const MAX_DEPTH = 500;

/** What the writing of one value needs from the layers above. */
export interface WriteContext {
  validator: Validator | undefined;
  /** A kept document is gone through twice, which an iterable would not survive. */
  needsArrays?: boolean;
  toNodes: ToNodes;
  /** The nodes of a value that has a builder of its own. */
  custom(value: object): XmlNode[] | undefined;
  /** The text of an instance that was decoded with `preserve`, if it can stand at this site. */
  reuse?(instance: Instance, declared: ClassPlan, name: XmlName, site: Site): string | undefined;
}

/** An attribute that waits for its tag to be complete. */
type Pending = [name: string, value: string, property?: PropertyPlan];

/** Writes the elements of instances and wrappers. What their properties hold is left to a subclass. */
export abstract class ElementWriter {
  readonly issues = new WriteIssues();

  constructor(
    protected readonly out: Output,
    protected readonly context: WriteContext,
  ) {}

  /** Writes a property that maps elements. */
  abstract writeProperty(property: PropertyPlan, site: Site): void;

  /** Writes an instance as the element of `site`, whose tag may have declarations already. */
  writeInstance(site: Site, declared: ClassPlan, name: XmlName, tag = new StartTag(site.scope)): void {
    const owner = site.owner!;
    const plan = actualPlan(owner, declared);
    const attributes: Pending[] = [];
    try {
      if (!plan)
        throw new Unwritable(
          `expected an instance of ${declared.target.name}, but got ${describeValue(owner)}`,
        );
      checkNesting(site);
      checkPlainObject(owner, declared);
      const type = typeAttribute(plan, declared);
      if (type)
        attributes.push([
          tag.attributeName(XSI_NAMESPACE, 'type'),
          tag.qualify(type.uri!, type.local, type.prefix),
        ]);
      const kept = this.context.reuse?.(owner, declared, name, site);
      if (kept !== undefined) return this.out.markup(kept);
    } catch (error) {
      return this.issues.addThrown(error, site);
    }

    this.writeGroup(
      plan.group,
      name,
      site,
      tag,
      attributes,
      plan.nil !== undefined && owner[plan.nil.key] === true,
    );
    if (this.context.validator) this.issues.checkRules(this.context.validator, plan, site);
  }

  writeWrapper(group: Group, parent: Site): void {
    if (!isWanted(group, parent.owner!)) return;
    this.writeGroup(
      group,
      group.name!,
      childSite(parent, group.name!.local, parent.owner),
      new StartTag(parent.scope),
      [],
      false,
    );
  }

  /** Writes what a property's `build` option gives. */
  writeBuilt(property: PropertyPlan, site: Site, nodes = this.built(property, site)): void {
    try {
      for (const node of nodes) this.out.node(inOwnNamespace(node, property, site));
    } catch (error) {
      this.issues.addThrown(error, site, property);
    }
  }

  /** Whether a property has a value. If not and it needs one, that is reported. */
  protected isPresent(property: PropertyPlan, site: Site): boolean {
    const value = site.owner![property.key];
    if (!isAbsent(property, value)) return true;
    if (!property.optional && !property.many)
      this.issues.add('missing', `${property.label} is required, but is ${String(value)}`, site, property);
    return false;
  }

  protected open(tag: ScopedTag, site: Site): void {
    try {
      this.out.open(tag);
    } catch (error) {
      this.issues.addThrown(error, site);
      this.issues.throwIfAny();
    }
  }

  private writeGroup(
    group: Group,
    name: XmlName,
    site: Site,
    start: StartTag,
    attributes: Pending[],
    isNil: boolean,
  ): void {
    const { out } = this;
    const { content } = group;
    const sole =
      group.parent && content.length === 1 && group.attributes.length === 0 ? content[0] : undefined;
    const built = sole && !isGroup(sole) && sole.build ? this.built(sole, site) : undefined;
    // A builder that gives the wrapper itself, to put attributes on it, replaces it.
    if (built?.length === 1 && (built[0] as { name?: string }).name === name.local)
      return this.writeBuilt(sole as PropertyPlan, site.parent!, built);

    for (let i = 0; i < group.attributes.length; i++)
      this.gatherAttribute(group.attributes[i], site, start, attributes);
    const text = group.text?.role === 'text' && !isNil ? this.textOf(group.text, site, start) : undefined;
    const tag = start.finish(name, site.uri);
    site.uri = tag.uri;
    site.scope = tag.scope;
    this.open(tag, site);
    for (let i = 0; i < attributes.length; i++) this.writeAttribute(attributes[i], site);
    if (group.text) out.keepSpace();

    for (let i = 0; i < content.length && !isNil; i++) {
      const entry = content[i];
      if (isGroup(entry)) this.writeWrapper(entry, site);
      else if (entry.build) this.writeBuilt(entry, site, built);
      else if (entry.role === 'elements') this.writeProperty(entry, site);
      else if (text !== undefined) this.writeText(entry, text, site);
    }
    out.close(tag);
  }

  private built(property: PropertyPlan, site: Site): XmlNode[] {
    if (!this.isPresent(property, site)) return [];
    const content = property.build!(site.owner![property.key], site.owner);
    try {
      return this.context.toNodes(content);
    } catch (error) {
      this.issues.addThrown(error, site, property);
      return [];
    }
  }

  private gatherAttribute(property: PropertyPlan, site: Site, tag: StartTag, attributes: Pending[]): void {
    const { name } = property;
    try {
      if (!name) {
        for (const { uri, local, value } of anyAttributes(property, site.owner!))
          attributes.push([tag.attributeName(uri, local), value, property]);
      } else if (this.isPresent(property, site)) {
        const value = formatAttribute(property, site.owner!, tag, this.context.toNodes);
        if (value !== undefined)
          attributes.push([tag.attributeName(name.uri!, name.local, name.prefix), value, property]);
      }
    } catch (error) {
      this.issues.addThrown(error, site, property);
    }
    if (attributes.length > 1 && (!name || name.uri !== '')) dropRepeated(attributes);
  }

  private writeAttribute(attribute: Pending, site: Site): void {
    try {
      this.out.attribute(attribute[0], attribute[1]);
      if (attribute[0] === 'xml:space' && attribute[1] === 'preserve') this.out.keepSpace();
    } catch (error) {
      this.issues.addThrown(error, site, attribute[2]);
    }
  }

  private textOf(property: PropertyPlan, site: Site, tag: StartTag): string | undefined {
    try {
      return !property.build && this.isPresent(property, site)
        ? formatScalar(property.scalar!, site.owner![property.key], tag)
        : undefined;
    } catch (error) {
      this.issues.addThrown(error, site, property);
      return undefined;
    }
  }

  private writeText(property: PropertyPlan, text: string, site: Site): void {
    try {
      if (property.scalar!.cdata) this.out.cdata(text);
      else this.out.text(text);
    } catch (error) {
      this.issues.addThrown(error, site, property);
    }
  }
}

/** A class may map `xsi:type` itself and also be a subtype, and a record may spell one name in two ways. The first stays. */
function dropRepeated(attributes: Pending[]): void {
  const seen = new Set<string>();
  const unique = attributes.filter(([name]) => !seen.has(name) && seen.add(name));
  if (unique.length < attributes.length) attributes.splice(0, attributes.length, ...unique);
}

function checkNesting(site: Site): void {
  for (let above = site.parent; above; above = above.parent) {
    if (above.owner === site.owner)
      throw new Unwritable('this instance holds itself, and XML cannot hold a cycle');
  }
  if (site.depth <= MAX_DEPTH) return;
  const message = `instances are nested deeper than ${MAX_DEPTH} levels, which cannot be written`;
  const issue: XmlIssue = { code: 'limit', message, ...pathsOf(site), ...NOWHERE };
  throw new XmlLimitError(formatIssue({ ...issue, path: '', property: '' }), [issue]);
}
