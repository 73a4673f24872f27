import {
  type ClassPlan,
  type ElementPlan,
  type Instance,
  MIXED_TEXT,
  type PropertyPlan,
} from '../../metadata/plan';
import { itemOf, itemsOf } from '../../metadata/traverse';
import type { Cursor } from '../../sax/core/sink';
import { copyString } from '../../xml/copy-string';
import { XMLNS_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces';
import type { XmlAttribute } from '../../xml/nodes';
import { notesByInstance } from './noted';
import { canonical, type ChildNote, InstanceNotes } from './notes';
import { addPrefixes, typeOf } from './read-names';

/** What has been read of an instance whose element is open. */
interface OpenInstance {
  readonly plan: ClassPlan;
  readonly position: { readonly local: string };
  current(property: PropertyPlan): unknown;
}

/** Takes the notes of one document, and holds each until the instance that it belongs to is made. */
export class TypeKeeper {
  private readonly pending = new Map<OpenInstance, InstanceNotes>();

  /** An element has opened that is read as the class that is declared for it. */
  openInstance(owner: OpenInstance, attributes: readonly XmlAttribute[], at: Cursor): void {
    const { discriminator, group } = owner.plan;
    const type = discriminator ? undefined : typeOf(attributes, at);
    if (type && !group.attributesByName.get('type')?.some(({ name }) => name.uri === XSI_NAMESPACE))
      this.notesOf(owner).type = type;
  }

  /** A type that the classes do not know may require what was skipped, so the element can no longer claim it. */
  skipped(owner: OpenInstance): void {
    const notes = this.pending.get(owner);
    if (notes) notes.type = undefined;
  }

  /** A scalar or a nil element has opened. If it needs a note, this gives what to call with its text once it has closed. */
  openChild(
    owner: OpenInstance,
    element: ElementPlan,
    index: number,
    attributes: readonly XmlAttribute[],
    at: Cursor,
  ): ((text: string, end: Cursor) => void) | undefined {
    const { property, scalar } = element;
    const type = property.kind === 'map' || scalar?.cdata || scalar?.raw ? undefined : typeOf(attributes, at);
    const isSkipped = ([name]: XmlAttribute): boolean =>
      ![XSI_NAMESPACE, XMLNS_NAMESPACE].includes(at.scope.attributeUri(name));
    if (!type || attributes.some(isSkipped)) return undefined;
    return (read, end) => {
      const current = owner.current(property);
      const { value } = itemOf(property, index < 0 ? current : (current as unknown[] | undefined)?.[index]);
      if (value === undefined) return;
      const { text, hasNames } = canonical(element, value);
      const note: ChildNote = {
        type,
        value: text,
        text: hasNames ? undefined : copyString(read),
        prefixes: hasNames ? undefined : addPrefixes(read, end),
      };
      const { children } = this.notesOf(owner);
      children.set(element, (children.get(element) ?? new Map<number, ChildNote>()).set(index, note));
    };
  }

  /** Whether the value of an element's own text needs a note. */
  needsNote(value: unknown, at: Cursor): boolean {
    return addPrefixes(value, at) !== undefined;
  }

  finish(owner: OpenInstance, instance: Instance, at: Cursor): void {
    const prefixes = prefixesOf(owner, at);
    if (!prefixes && (this.pending.size === 0 || !this.pending.has(owner))) return;
    const local = copyString(owner.position.local);
    notesByInstance.set(instance, Object.assign(this.notesOf(owner), { prefixes, local }));
    this.pending.delete(owner);
  }

  private notesOf(owner: OpenInstance): InstanceNotes {
    return this.pending.get(owner) ?? this.pending.set(owner, new InstanceNotes()).get(owner)!;
  }
}

/** Those in an instance's own text and in its unmapped attributes. */
function prefixesOf(owner: OpenInstance, at: Cursor): Map<string, string> | undefined {
  const { text, anyAttributes } = owner.plan.group;
  const content = text && owner.current(text);
  let found = addPrefixes(content, at);
  if (text?.kind === 'choice')
    for (const { form, value } of itemsOf(text, content))
      if (form === MIXED_TEXT) found = addPrefixes(value, at, found);
  const others = anyAttributes && owner.current(anyAttributes);
  if (others) for (const value of Object.values(others)) found = addPrefixes(value, at, found);
  return found;
}
