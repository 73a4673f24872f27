import type { QName } from '../../converters/qname';
import { type ClassPlan, type ElementPlan, isGroup } from '../../metadata/plan';
import { localOf, prefixOf } from '../../xml/names';
import { declaredPrefix, XSD_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces';
import { isElement, type XmlAttribute, type XmlElement } from '../../xml/nodes';
import { ENCODING_NAMESPACES } from '../../xml/soap-encoding';
import { ENVELOPE_NAMESPACES, type SoapVersion } from '../versions';
import { pickedPlan, type Member } from './members';
import { ANY_TYPE, classTypeName, declaredTypeName, arrayItemsOf } from './type-names';

type Bindings = ReadonlyMap<string, string>;

/** Adds what SOAP encoding asks for to the freshly written element of a message. Values stay in place, as no peer needs references. */
export class TypeAdder {
  /** The prefixes that the additions use, by namespace. The message declares none of them otherwise. */
  private readonly prefixes = new Map<string, string>();
  private readonly declared = new Map<string, Set<string>>();

  constructor(
    private readonly root: XmlElement,
    private readonly version: SoapVersion,
    /** The prefix of the envelope. */
    private readonly soap: string,
  ) {}

  /** `target` maps the element, if it is not the root of `plan`. */
  addAll(plan: ClassPlan, target?: Member): void {
    const { root, version } = this;
    this.noteDeclarations(root);
    if (target) this.visitChild(root, target, plan, new Map());
    else this.visit(root, undefined, plan, plan, new Map());
    const style = this.qualify({ uri: ENVELOPE_NAMESPACES[version], local: 'encodingStyle' });
    if (!root.attributes.some(([name]) => localOf(name) === 'encodingStyle'))
      root.attributes.push([style, ENCODING_NAMESPACES[version]]);
    for (const [uri, prefix] of this.prefixes)
      if (!root.attributes.some(([name]) => name === `xmlns:${prefix}`))
        root.attributes.push([`xmlns:${prefix}`, uri]);
  }

  private visitChild(element: XmlElement, target: Member, owner: ClassPlan, outer: Bindings): void {
    this.visit(element, target, isGroup(target) || target.escaped ? undefined : target.embed, owner, outer);
  }

  private visit(
    element: XmlElement,
    target: Member | undefined,
    declared: ClassPlan | undefined,
    owner: ClassPlan,
    outer: Bindings,
  ): void {
    const bindings = withDeclarations(outer, element);
    const xsi = (local: string): string | undefined =>
      element.attributes.find(
        ([name]) =>
          localOf(name) === local && name.includes(':') && bindings.get(prefixOf(name)) === XSI_NAMESPACE,
      )?.[1];
    if (xsi('nil') === 'true') return;
    const given = xsi('type');
    const plan = declared && pickedPlan(declared, given);
    const group = target && isGroup(target) ? target : plan?.group;
    const items = arrayItemsOf(target, plan);
    const children = element.children.filter(isElement);

    const type = items
      ? { uri: ENCODING_NAMESPACES[this.version], local: 'Array' }
      : plan
        ? classTypeName(plan)
        : target && !isGroup(target) && !target.escaped && declaredTypeName(target, owner);
    if (type && given === undefined)
      element.attributes.push([this.qualify({ uri: XSI_NAMESPACE, local: 'type' }), this.qualify(type)]);
    if (items) element.attributes.push(...this.arrayAttributes(items, plan ?? owner, children.length));

    // The nodes of a wildcard are the caller's own, and stay as they are.
    if (group?.anyElements) return;
    for (const child of children) {
      const [own] = group?.childrenByName.get(localOf(child.name)) ?? [];
      if (own) this.visitChild(child, own, plan ?? owner, bindings);
    }
  }

  private arrayAttributes(items: ElementPlan, owner: ClassPlan, length: number): XmlAttribute[] {
    const name = (local: string): string => this.qualify({ uri: ENCODING_NAMESPACES[this.version], local });
    const isNested = arrayItemsOf(items, items.embed) !== undefined;
    const inner = isNested ? { uri: ENCODING_NAMESPACES[this.version], local: 'Array' } : ANY_TYPE;
    const type = this.qualify(declaredTypeName(items, owner) ?? inner);
    if (this.version === '1.1') return [[name('arrayType'), `${type}[${length}]`]];
    return [
      [name('itemType'), type],
      [name('arraySize'), String(length)],
    ];
  }

  private noteDeclarations({ attributes, children }: XmlElement): void {
    for (const [name, uri] of attributes) {
      const prefix = declaredPrefix(name);
      if (prefix) this.declared.set(prefix, (this.declared.get(prefix) ?? new Set<string>()).add(uri));
    }
    for (const child of children) if (isElement(child)) this.noteDeclarations(child);
  }

  private qualify({ uri, local }: QName): string {
    if (uri === '') return local;
    let prefix = this.prefixes.get(uri);
    if (!prefix) {
      const stem = this.usualPrefix(uri);
      const isTaken = (each: string): boolean =>
        [...(this.declared.get(each) ?? [])].some((other) => other !== uri);
      prefix = stem;
      for (let number = 2; isTaken(prefix); number++) prefix = stem + number;
      this.prefixes.set(uri, prefix);
      this.declared.set(prefix, new Set([uri]));
    }
    return `${prefix}:${local}`;
  }

  private usualPrefix(uri: string): string {
    const usual = new Map([
      [XSI_NAMESPACE, 'xsi'],
      [XSD_NAMESPACE, 'xsd'],
      [ENCODING_NAMESPACES[this.version], 'soapenc'],
      [ENVELOPE_NAMESPACES[this.version], this.soap],
    ]);
    return usual.get(uri) ?? [...this.declared].find(([, uris]) => uris.has(uri))?.[0] ?? 'types';
  }
}

function withDeclarations(outer: Bindings, { attributes }: XmlElement): Bindings {
  const own = attributes.flatMap(([name, uri]): XmlAttribute[] => {
    const prefix = declaredPrefix(name);
    return prefix ? [[prefix, uri]] : [];
  });
  return own.length > 0 ? new Map([...outer, ...own]) : outer;
}
