import type { PropertyPlan, XmlName } from '../../metadata/plan';
import { XSI_NAMESPACE } from '../../xml/namespaces';
import type { StartTag } from '../namespaces/start-tag';
import { type AttributeName, createAttributeName, type Output } from '../output/output';
import { anyAttributes, formatAttribute, type ToNodes } from './format-value';
import type { Site } from './site';
import type { AttributeStep } from './steps';
import type { WriteIssues } from './write-issues';

/** An attribute that waits for its tag to be complete, and those after it. */
interface Pending {
  readonly name: AttributeName;
  readonly value: string;
  readonly property: PropertyPlan | undefined;
  next: Pending | undefined;
}

/** Writes the attributes of one tag at a time, in two steps, because their names and values may add declarations before them. */
export class AttributeWriter {
  private first: Pending | undefined = undefined;
  private last: Pending | undefined = undefined;
  /** The names so far that can come twice. */
  private taken: Set<string> | undefined = undefined;

  constructor(
    private readonly issues: WriteIssues,
    private readonly toNodes: ToNodes,
  ) {}

  get isEmpty(): boolean {
    return this.first === undefined;
  }

  gatherType({ uri, local, prefix }: XmlName, tag: StartTag): void {
    this.addOnce(tag.attributeName(XSI_NAMESPACE, 'type'), tag.qualify(uri!, local, prefix), undefined);
  }

  gather(step: AttributeStep, site: Site, tag: StartTag): void {
    if (step.fixed) {
      const { uri, local, prefix } = step.fixed.part.name;
      return this.addOnce(tag.attributeName(uri!, local, prefix), step.fixed.text, step.property);
    }
    const property = step.property!;
    const owner = site.owner!;
    try {
      if (property.kind === 'anyAttributes') {
        for (const { uri, local, value } of anyAttributes(property, owner, site))
          this.addOnce(tag.attributeName(uri, local), value, property);
        return;
      }
      const { name } = property;
      const value = owner[property.key];
      if (!this.issues.isPresent(property, value, site)) return;
      const text = formatAttribute(property, value, owner, tag, this.toNodes);
      if (text === undefined) return;
      if (step.name) this.add(step.name, text, property);
      else this.addOnce(tag.attributeName(name.uri!, name.local, name.prefix), text, property);
    } catch (error) {
      this.issues.addThrown(error, site, property);
    }
  }

  /** Writes what was gathered. */
  write(out: Output, site: Site): void {
    for (let pending = this.first; pending; pending = pending.next) {
      const { name, value, property } = pending;
      try {
        out.attribute(name, value);
        if (name.name === 'xml:space' && value === 'preserve') out.keepSpace();
      } catch (error) {
        this.issues.addThrown(error, site, property);
      }
    }
    this.first = this.last = this.taken = undefined;
  }

  /** A class may map `xsi:type` itself and also be a subtype, and a record may spell one name in two ways. The first stays. */
  private addOnce(name: string, value: string, property: PropertyPlan | undefined): void {
    if (this.taken?.has(name)) return;
    (this.taken ??= new Set()).add(name);
    this.add(createAttributeName(name), value, property);
  }

  private add(name: AttributeName, value: string, property: PropertyPlan | undefined): void {
    const pending = { name, value, property, next: undefined };
    if (this.last) this.last.next = pending;
    else this.first = pending;
    this.last = pending;
  }
}
