import { isAbsent, payloadOf } from '../../metadata/item';
import {
  ANY_KIND,
  type ElementPlan,
  type Group,
  type Instance,
  isGroup,
  type PropertyPlan,
  TEXT_KIND,
} from '../../metadata/plan';
import { formatScalar } from '../../write/derive/format-value';
import type { InstanceWriter } from '../../write/derive/instance-writer';
import { isWanted } from '../../write/derive/presence';
import type { Site } from '../../write/derive/site';
import { renamed, stepOf } from '../../write/derive/steps';
import { localOf } from '../../xml/names';
import { align, alignEntries, type Step } from '../align';
import { type Item, itemsOf } from '../items';
import { differs, type Kept, keptOf, type Slot } from '../kept';
import type { SourceElement, SourceNode } from '../source-node';
import { holdsOnlyMapped } from '../unknown-content';
import { editAttributes } from './edit-attributes';
import { editEscaped } from './edit-escaped';
import { editMap, writingEntry } from './edit-map';
import { editScalar } from './edit-scalar';
import { editAny } from './edit-tree';
import { type EditContext, Edits } from './edits';
import { isFilledIn } from './fixed-parts';
import { Inserter } from './inserter';

/** Finds what has changed in an instance since it was read, and makes the same changes to its text. */
export class InstanceEditor {
  readonly edits: Edits;
  readonly inserter: Inserter;

  constructor(
    private readonly instance: Instance,
    private readonly kept: Kept,
    private readonly context: EditContext,
  ) {
    this.edits = new Edits(kept.element, context);
    this.inserter = new Inserter(instance, kept, this.edits, context);
    this.editGroup(kept.plan.group);
  }

  private editGroup(group: Group): void {
    const { instance, kept, edits } = this;
    const hosts = kept.hosts.get(group)!;
    for (const property of group.attributes) {
      if (this.hasChanged(property) && !isFilledIn(property, instance, kept))
        editAttributes(property, instance, group, hosts, edits, this.context.write.toNodes);
    }
    for (const entry of group.content) {
      if (isGroup(entry)) this.editWrapper(entry);
      else if (isFilledIn(entry, instance, kept)) continue;
      else if (kept.slots.has(entry)) this.editSlots(entry, kept.slots.get(entry)!);
      else if (!this.hasChanged(entry)) continue;
      else if (entry.role === 'text') this.editText(entry, hosts[0]);
      else if (entry.build)
        this.inserter.insertEntry(entry, [(writer, site) => writer.writeBuilt(entry, site)]);
      else
        this.inserter.insertEntry(
          entry,
          itemsOf(entry, instance).map((item) => writing(entry, item)),
        );
    }
  }

  private editWrapper(wrapper: Group): void {
    const hosts = this.kept.hosts.get(wrapper);
    if (!hosts) {
      if (this.hasChanged(wrapper))
        this.inserter.insertEntry(wrapper, [(writer, site) => writer.writeWrapper(stepOf(wrapper), site)]);
    } else if (
      !isWanted(wrapper, this.instance) &&
      hosts.every(holdsOnlyMapped) &&
      this.hasChanged(wrapper)
    ) {
      for (const host of hosts) this.edits.remove(host, wrapper.parent!.text !== undefined);
    } else {
      this.editGroup(wrapper);
    }
  }

  private editText(property: PropertyPlan, host: SourceElement): void {
    const { edits } = this;
    const value = this.instance[property.key];
    const isDerived = !property.build && !isAbsent(property, value);
    const text = isDerived ? formatScalar(property.scalar!, value, edits.tagOf(host).names) : '';
    if (property.scalar!.raw) edits.replaceContent(host, text);
    else edits.replaceText(host, text, property.scalar!.cdata);
    if (property.build)
      edits.append(
        host,
        this.inserter.fresh(host, '', (writer, site) => writer.writeBuilt(property, site)),
      );
  }

  private editSlots(property: PropertyPlan, slots: Slot[]): void {
    const { inserter } = this;
    const [first] = slots[0].nodes;
    if (property.build && this.hasChanged(property)) {
      for (const slot of slots.slice(1)) this.clear(property, slot);
      return inserter.replace(first, (writer, site) => writer.writeBuilt(property, site));
    }
    if (property.map) return editMap(property, this.instance, slots, this);
    let previous: SourceNode | undefined;
    for (const step of align(slots, itemsOf(property, this.instance))) {
      const { slot, item } = step;
      if (slot && item) this.fill(property, step as Step & { slot: Slot; item: Item });
      else if (slot?.was) this.clear(property, slot);
      else if (item)
        inserter.insertBeside(
          previous ?? first,
          previous ? 'after' : 'before',
          property.group,
          writing(property, item),
        );
      previous = slot?.nodes.at(-1) ?? previous;
    }
  }

  private fill(property: PropertyPlan, { slot, item, from }: Step & { slot: Slot; item: Item }): void {
    const { edits } = this;
    const [node] = slot.nodes;
    const { form } = item;
    const value = payloadOf(property, item.item);
    const embeds = typeof form === 'object' && form.embed !== undefined && !form.escaped && value !== null;
    const isSameForm = form === (node.kind === 'element' ? node.readAs : TEXT_KIND);

    if (from === slot && isSameForm && (!embeds || this.editEmbedded(node, value as Instance))) return;
    if (form === TEXT_KIND && isSameForm)
      return edits.replaceText(node.parent!, value as string, false, slot.nodes);
    for (const rest of slot.nodes.slice(1)) edits.replace(rest, '');
    const [origin] = from?.nodes ?? [];
    if (origin && !embeds && form !== TEXT_KIND && origin.parent === node.parent) {
      return edits.replace(node, new Edits(this.kept.element, this.context).textOf(origin));
    }
    if (
      form === ANY_KIND &&
      slot.was?.item === item.item &&
      editAny(node as SourceElement, slot.was!, value, edits)
    )
      return;
    if (typeof form !== 'object' || !isSameForm) return this.inserter.replace(node, writing(property, item));
    const element = node as SourceElement;
    if (this.editLeaf(element, form, value)) return;
    // A new value takes the alias of its element, and one that has moved brings its own.
    const local = localOf(element.name);
    const step =
      from || local === form.name.local ? stepOf(property) : renamed(stepOf(property), form, local);
    this.inserter.replace(node, (writer, site) => writer.writeItem(step, item.item, -1, site));
  }

  /** Changes only the text of a field or of an escaped document, and tells whether that could be done. */
  private editLeaf(element: SourceElement, form: ElementPlan, value: unknown): boolean {
    if (form.scalar) return editScalar(element, form.scalar, value, this.edits);
    if (!form.escaped || typeof value !== 'object' || value === null) return false;
    return editEscaped(element, form, value as Instance, this.edits, this.context);
  }

  /** Edits an instance that is still where it was read, and tells whether that could be done. */
  editEmbedded(node: SourceNode, value: Instance): boolean {
    const kept = keptOf(value);
    if (kept?.element !== node) return false;
    const { edits } = new InstanceEditor(value, kept, this.context);
    if (edits.needsNewTags) return false;
    if (!edits.isEmpty) this.edits.replace(node, edits.textOf(node));
    return true;
  }

  private clear(property: PropertyPlan, { nodes }: Slot): void {
    for (const node of nodes) this.edits.remove(node, property.group.text !== undefined);
  }

  /** Whether the values differ from those that were read. For a property with `build`, so does a change inside one. */
  private hasChanged(entry: Group | PropertyPlan): boolean {
    if (isGroup(entry))
      return [...entry.attributes, ...entry.content].some((inner) => this.hasChanged(inner));
    const slots = this.kept.slots.get(entry)?.filter(({ was }) => was);
    if (!slots) return differs(this.kept, entry, this.instance);
    const items = itemsOf(entry, this.instance);
    if (entry.map) {
      return alignEntries(slots, items).some(
        ({ slot, item }) =>
          slot?.was!.key !== item?.key || (entry.build !== undefined && this.isEdited(item!.key)),
      );
    }
    return (
      items.length !== slots.length ||
      items.some(
        ({ key }, i) => key !== slots[i].was!.key || (entry.build !== undefined && this.isEdited(key)),
      )
    );
  }

  private isEdited(key: unknown): boolean {
    const kept = typeof key === 'object' && key !== null ? keptOf(key) : undefined;
    return kept !== undefined && !new InstanceEditor(key as Instance, kept, this.context).edits.isEmpty;
  }
}

function writing(property: PropertyPlan, item: Item): (writer: InstanceWriter, site: Site) => void {
  if (property.map) return writingEntry(property, item);
  return (writer, site) => writer.writeItem(stepOf(property), item.item, -1, site);
}
