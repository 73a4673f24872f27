import { append } from '../../xml/append';
import { pascalCase } from '../code/identifiers';
import { type ClassModel, lineageOf } from '../model/model';
import { ANY_TYPE, type ComplexType, type Element, type SimpleType } from '../xsd/components';
import type { Classes } from './classes';
import type { Inheritance } from './inheritance';
import { addProperties, propertiesOf } from './members';
import type { Naming } from './naming';
import type { Usage } from './usage';
import { SCHEMA_HINTS, XSI_NIL, XSI_TYPE } from './xsi';

/** Maps root elements to classes. The only root of a type shares that type's class, and any other gets a subclass. */
export class Roots {
  /** The types whose class is named after their root element. */
  readonly typeNames = new Map<ComplexType, string>();
  /** The classes that are there only for a root. */
  readonly extra: ClassModel[] = [];
  private readonly shared = new Set<Element>();
  private readonly names = new Map<Element, string>();

  constructor(
    private readonly elements: readonly Element[],
    private readonly usage: Usage,
    inheritance: Inheritance,
    private readonly naming: Naming,
  ) {
    const all = new Set(elements);
    for (const element of elements) {
      const type = element.type();
      if (type.kind === 'complex' && type !== ANY_TYPE && inheritance.standIn(type) === type) {
        const users = usage.elementsOf(type);
        const hasSubtypes = usage.subtypesOf(type).length > 0;
        const fitsName = !type.name || isNamedAfter(type, element) || (users.length === 1 && !hasSubtypes);
        if (users.filter((user) => all.has(user)).length === 1 && (fitsName || hasSubtypes)) {
          this.shared.add(element);
          const chosen = naming.chosenFor(element.name) ?? naming.chosenFor(type.name);
          if (chosen ?? fitsName) this.typeNames.set(type, chosen ?? naming.ofElement(element.name));
          continue;
        }
      }
      this.names.set(element, naming.ofElement(element.name));
    }
  }

  /** `keepsHints` adds properties for `xsi:schemaLocation`, which documents have and messages do not. */
  map(classes: Classes, keepsHints: boolean): Map<Element, ClassModel> {
    const models = new Map(this.elements.map((element) => [element, this.classOf(element, classes)]));
    const heirs = new Map<ClassModel, ClassModel[]>();
    for (const model of [...classes.byType.values(), ...this.extra])
      for (const base of lineageOf(model.base)) append(heirs, base, model);
    // A base class goes first, so that its subclasses find what they inherit.
    const depthOf = (model: ClassModel): number => lineageOf(model).length;
    for (const [element, model] of [...models].sort((a, b) => depthOf(a[1]) - depthOf(b[1]))) {
      const needsHints = keepsHints && !propertiesOf(model).has('anyAttributes');
      // WCF declares a nillable element for each of its types, which no message uses.
      const needsNil = element.isNillable && (keepsHints || !this.isEmbedded(element));
      const drafts = [...(needsNil ? [XSI_NIL] : []), ...(needsHints ? SCHEMA_HINTS : [])];
      addProperties(model, drafts, heirs.get(model));
    }
    return models;
  }

  private isEmbedded(element: Element): boolean {
    return this.shared.has(element) && this.usage.elementsOf(element.type() as ComplexType).length > 1;
  }

  private classOf(element: Element, classes: Classes): ClassModel {
    const type = element.type();
    const target = type.kind === 'complex' ? classes.resolve(type) : type;
    const { name: root, doc } = element;
    if ('kind' in target) return this.textRoot(element, target, classes);
    if (this.shared.has(element))
      return Object.assign(target, { root, doc: [...new Set([...doc, ...target.doc])] });

    const typeName = target.subtypes.length > 0 ? target.typeName : undefined;
    const name = this.names.get(element)!;
    const model = { ...target, name, doc, base: target, root, typeName, properties: [] };
    this.extra.push(model);
    model.subtypes = target.subtypes.map((subtype) => this.copy(subtype, model, name));
    return model;
  }

  private textRoot(element: Element, type: SimpleType, { drafts }: Classes): ClassModel {
    const { name: root, doc } = element;
    const name = this.names.get(element)!;
    const model = { name, doc, root, isAbstract: false, subtypes: [], properties: [] };
    addProperties(model, [drafts.text(type, name, [element]), XSI_TYPE]);
    this.extra.push(model);
    return model;
  }

  /** A class has one base, so each subtype is there once more below a root that does not share its type's class. */
  private copy(subtype: ClassModel, base: ClassModel, rootName: string): ClassModel {
    const name = this.naming.names.claim(pascalCase(`${rootName} as ${subtype.name}`));
    const model = { ...subtype, name, base, root: undefined, properties: [...subtype.properties] };
    this.extra.push(model);
    model.subtypes = subtype.subtypes.map((each) => this.copy(each, model, rootName));
    return model;
  }
}

/** `Invoice` and `InvoiceType`, or `task` and `tTask`. */
function isNamedAfter(type: ComplexType, { name }: Element): boolean {
  const bare = (text: string): string => text.toLowerCase().replace(/[-_.]/g, '');
  const [element, own] = [bare(name.local), bare(type.name!.local)];
  return [element, `${element}type`, `${element}t`, `t${element}`, `ct${element}`].includes(own);
}
