import { describeElement } from '../errors/describe';
import { XmlDefinitionError } from '../errors/xml-error';
import { aliasesOf } from './compile-name';
import { draft } from './draft';
import { ownPath } from './kinds';
import {
  type AttributeProperty,
  type ElementPlan,
  type Group,
  isGroup,
  type PropertyPlan,
  type XmlName,
} from './plan';

export function createGroup(name?: XmlName, parent?: Group): Group {
  return {
    kind: 'group',
    text: undefined,
    anyAttributes: undefined,
    attributesByName: new Map(),
    name,
    parent,
    attributes: [],
    content: [],
    childrenByName: new Map(),
    anyElements: undefined,
    takesRepeats: false,
  };
}

/** The wrapper of this name in a group, which is added if no property has asked for it before. */
export function wrapperIn(group: Group, name: XmlName, label: string): Group {
  const known = group.childrenByName.get(name.local)?.find((child) => isSameName(child.name!, name));
  if (known && isGroup(known)) return known;
  if (known) throw wrapperConflict(label, known.property.label, name);
  const wrapper = createGroup(name, group);
  register(draft(group).childrenByName, wrapper, name.local);
  draft(group).content.push(wrapper);
  return wrapper;
}

/** Registers an element under its name and its aliases. */
export function addElement(element: ElementPlan, aliases?: unknown): void {
  const { property } = element;
  const { childrenByName } = draft(property.group);
  for (const local of [element.name.local, ...aliasesOf(property.label, aliases, element.name)]) {
    const name = { ...element.name, local };
    const known = childrenByName.get(local)?.find((child) => isSameName(child.name!, name));
    if (known && isGroup(known)) throw wrapperConflict(propertiesIn(known)[0].label, property.label, name);
    if (known) throw conflict(property, known.property, `the element ${describeElement(local, name.uri)}`);
    register(childrenByName, element, local);
  }
}

export function addAttribute(property: AttributeProperty, aliases: unknown): void {
  const { label, name } = property;
  const { attributesByName } = draft(property.group);
  for (const local of [name.local, ...aliasesOf(label, aliases, name)]) {
    if (local === 'xmlns' && name.uri === '')
      throw new XmlDefinitionError(
        `${label} maps xmlns, which is not an attribute. Use the namespace option of @XmlRoot.`,
      );
    const known = attributesByName.get(local)?.find((other) => other.name.uri === name.uri);
    if (known) throw conflict(property, known, `the attribute ${local}`);
    register(attributesByName, property, local);
  }
}

const CLAIMS = {
  text: 'the text',
  anyElements: 'the unmapped elements',
  anyAttributes: 'the unmapped attributes',
};

/** Gives a property something of which an element has only one. */
export function claim<What extends keyof typeof CLAIMS, P extends NonNullable<Group[What]>>(
  what: What,
  property: P,
): P {
  const other = property.group[what];
  if (other)
    throw new XmlDefinitionError(
      `${property.label} and ${other.label} both map ${CLAIMS[what]} of one element. Remove one of them.`,
    );
  Object.assign(property.group, { [what]: property });
  return property;
}

/** Raw text is all that an element holds, so nothing else can map a part of it. */
export function checkRawText(group: Group): void {
  const { text, content } = group;
  const other = hasRawText(group) ? content.find((entry) => entry !== text) : undefined;
  if (other) {
    const { label } = isGroup(other) ? propertiesIn(other)[0] : other;
    throw new XmlDefinitionError(
      `${text!.label} is raw, so it holds the children that ${label} maps. Remove one of them.`,
    );
  }
  for (const entry of content) if (isGroup(entry)) checkRawText(entry);
}

/** The properties of a group and of the wrappers in it. */
export function propertiesIn(group: Group): PropertyPlan[] {
  return [
    ...group.attributes,
    ...group.content.flatMap((entry) => (isGroup(entry) ? propertiesIn(entry) : entry)),
  ];
}

function isSameName(a: XmlName, b: XmlName): boolean {
  return a.uri === b.uri && (a.alsoReads === 'any') === (b.alsoReads === 'any');
}

function register<C>(byName: Map<string, readonly C[]>, entry: C, local: string): void {
  byName.set(local, [...(byName.get(local) ?? []), entry]);
}

function conflict(property: PropertyPlan, other: PropertyPlan, what: string): XmlDefinitionError {
  const who =
    property === other
      ? `${property.label} maps ${what} twice`
      : `${property.label} and ${other.label} both map ${what}`;
  return new XmlDefinitionError(`${who}. Give one of them another name or namespace.`);
}

function wrapperConflict(wrapped: string, direct: string, { local }: XmlName): XmlDefinitionError {
  return new XmlDefinitionError(
    `${wrapped} uses <${local}> as a wrapper, but ${direct} maps that element. ` +
      `Move both into a class for it, or map its text with @XmlText({ wrapper: '${local}' }).`,
  );
}

/** Whether a property is all the content of a wrapper, so that the wrapper alone says that it is there and empty. */
export function hasOwnWrapper({ group }: PropertyPlan): boolean {
  return group.name !== undefined && group.content.length === 1;
}

/** Whether all the content of a group's element is one value of XML text. */
export function hasRawText(group: Group | undefined): boolean {
  return group?.text?.kind === 'text' && group.text.scalar.raw;
}

/** The names of the wrappers that lead to a group from its class's element, outermost first. */
export function wrappersOf({ name, parent }: Group): string[] {
  return name ? [...wrappersOf(parent!), name.local] : [];
}

/** The XML path from an instance's element to one of its properties, whose own step is `last`. */
export function pathTo(property: PropertyPlan | undefined, last = ownPath(property)): string {
  return (property ? wrappersOf(property.group) : []).map((local) => `/${local}`).join('') + last;
}
