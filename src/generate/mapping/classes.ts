import { append } from '../../xml/append';
import type { ClassModel } from '../model/model';
import { keyOf } from '../source/node';
import { ANY_TYPE, type ComplexType, type Element, leavesOf, type SimpleType } from '../xsd/components';
import { ANY_ATTRIBUTES, Drafts, mapsNil } from './drafts';
import type { Inheritance } from './inheritance';
import { addProperties, type Draft, dropInitial, propertiesOf, subjectOf } from './members';
import type { Naming } from './naming';
import type { Scalars } from './scalars';
import type { Usage } from './usage';
import { XSI_NIL, XSI_TYPE } from './xsi';

/** Maps complex types to classes: first to their names and bases, since they refer to each other, then to their properties. */
export class Classes {
  readonly byType = new Map<ComplexType, ClassModel>();
  readonly drafts: Drafts;
  private readonly heirs = new Map<ComplexType, ComplexType[]>();
  private readonly filled = new Set<ComplexType>();
  /** For each class, the elements of its own type and of those that it stands in for. */
  private readonly elements = new Map<ComplexType | SimpleType, Element[]>();

  constructor(
    private readonly usage: Usage,
    private readonly inheritance: Inheritance,
    private readonly naming: Naming,
    scalars: Scalars,
    /** The names that have been settled for some types. */
    private readonly given: ReadonlyMap<ComplexType, string>,
  ) {
    this.drafts = new Drafts(scalars, naming, (type) => this.resolve(type));
    const types = [...usage.elementsByType.keys()];
    for (const type of types)
      for (const element of usage.elementsOf(type)) append(this.elements, inheritance.standIn(type), element);
    for (const type of types) if (type.name) this.resolve(type);
    for (const type of types) this.resolve(type);
    for (const type of this.byType.keys()) this.fill(type);
  }

  resolve(type: ComplexType): ClassModel | SimpleType {
    const standIn = this.inheritance.standIn(type);
    return standIn.kind === 'simple' ? standIn : this.classOf(standIn);
  }

  private classOf(type: ComplexType): ClassModel {
    let model = this.byType.get(type);
    if (model) return model;
    const isPicked = this.usage.isSubtype(type) || this.usage.subtypesOf(type).length > 0;
    model = {
      name: this.given.get(type) ?? this.nameOf(type),
      doc: type.doc,
      isAbstract: type.isAbstract,
      typeName: isPicked ? type.name : undefined,
      takesUnqualified: leavesOf(type.particle).some((leaf) => leaf.kind === 'wildcard' && leaf.admits('')),
      subtypes: [],
      properties: [],
    };
    this.byType.set(type, model);
    const base = this.inheritance.baseOf(type);
    model.base = base && this.classOf(base);
    if (base) append(this.heirs, base, type);
    return model;
  }

  private nameOf(type: ComplexType): string {
    if (type.name) return this.naming.ofType(type.name);
    const parent = this.usage.parents.get(type);
    const name = this.usage.elementsOf(type).at(0)?.name;
    return (
      this.naming.chosenFor(name) ??
      this.naming.ofLocal(name?.local ?? 'Base', 'Type', parent && this.byType.get(parent)?.name)
    );
  }

  private fill(type: ComplexType): void {
    if (this.filled.has(type)) return;
    this.filled.add(type);
    const base = this.inheritance.baseOf(type);
    if (base) this.fill(base);

    const model = this.classOf(type);
    const { drafts } = this;
    const elements = this.elements.get(type) ?? [];
    const inherited = propertiesOf(model.base);
    const content = drafts.content(this.inheritance.contentOf(type), model.name, this.textUsers(type));
    // A restriction adds no content: what it names is in a property of its base, or in that one's wildcard.
    const isNew = (draft: Draft): boolean => !inherited.has(subjectOf(draft));
    addProperties(model, [
      ...type.attributes
        .filter((attribute) => !base?.attributes.includes(attribute))
        .map((attribute) => drafts.attribute(attribute, model.name)),
      ...(type === ANY_TYPE ? [XSI_TYPE] : []),
      ...(mapsNil(type) && elements.some(({ isNillable }) => isNillable) ? [XSI_NIL] : []),
      ...(type.hasAnyAttribute ? [ANY_ATTRIBUTES] : []),
      ...content.filter((draft) => !(base && type.isRestriction && isNew(draft))),
    ]);
    model.subtypes = this.usage.subtypesOf(type).map((subtype) => this.classOf(subtype));

    const kept = new Set(type.attributes.map(({ name }) => keyOf(name)));
    for (const property of inherited.values())
      if (property.kind === 'attribute' && !kept.has(keyOf(property.name))) dropInitial(property);
  }

  /** The elements whose text a class reads, itself or through a subclass. */
  private textUsers(type: ComplexType): Element[] {
    if (!type.text) return [];
    const heirs = this.heirs.get(type) ?? [];
    return [...(this.elements.get(type) ?? []), ...heirs.flatMap((heir) => this.textUsers(heir))];
  }
}
