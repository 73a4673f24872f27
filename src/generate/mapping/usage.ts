import { type ComplexType, type Element, elementsOf, type Type } from '../xsd/components';

/** Which complex types some elements and types need, and how. */
export class Usage {
  /** Each type that needs a class or a stand-in, in the order of discovery, with the elements that have it. */
  readonly elementsByType = new Map<ComplexType, Set<Element>>();
  /** For a type without a name, the type in whose content it is. */
  readonly parents = new Map<ComplexType, ComplexType>();

  constructor(roots: readonly Element[], types: readonly Type[]) {
    for (const root of roots) this.declare(root);
    for (const type of types) if (type.kind === 'complex') this.add(type);
    for (const type of this.elementsByType.keys())
      for (const element of elementsOf(type.particle)) this.declare(element, type);
  }

  elementsOf(type: ComplexType): Element[] {
    return [...(this.elementsByType.get(type) ?? [])];
  }

  /** Whether `xsi:type` may pick the type in place of its base. */
  isSubtype({ name, base }: ComplexType): boolean {
    return name !== undefined && base !== undefined && this.isPickable(base);
  }

  subtypesOf(type: ComplexType): ComplexType[] {
    return this.isPickable(type) ? type.derived() : [];
  }

  /** A type with all that `xsi:type` may pick in its place. */
  familyOf(type: ComplexType): ComplexType[] {
    return [type, ...this.subtypesOf(type).flatMap((subtype) => this.familyOf(subtype))];
  }

  private isPickable(type: ComplexType): boolean {
    return Boolean(this.elementsByType.get(type)?.size) || this.isSubtype(type);
  }

  private declare(element: Element, parent?: ComplexType): void {
    const type = element.type();
    if (type.kind !== 'complex') return;
    if (parent && !type.name && !this.elementsByType.has(type)) this.parents.set(type, parent);
    const elements = this.add(type);
    if (elements.add(element).size === 1) for (const member of this.familyOf(type)) this.add(member);
  }

  private add(type: ComplexType): Set<Element> {
    if (!this.elementsByType.has(type)) this.elementsByType.set(type, new Set());
    return this.elementsByType.get(type)!;
  }
}
