import { isAbsent } from '../../metadata/kinds';
import {
  ANY_ELEMENT,
  type ContentProperty,
  type ElementPlan,
  type Group,
  type Instance,
  isElementPlan,
  isGroup,
  MIXED_TEXT,
  type PropertyPlan,
  type TextProperty,
} from '../../metadata/plan';
import { formatScalar } from '../../write/derive/format-value';
import type { InstanceWriter } from '../../write/derive/instance-writer';
import { isWanted } from '../../write/derive/presence';
import type { Site } from '../../write/derive/site';
import { renamed, stepOf } from '../../write/derive/steps';
import { localOf } from '../../xml/names';
import { align, alignEntries, type Placement } from '../align';
import { type KeptItem, keptItemsOf } from '../items';
import { differs, type Kept, keptOf, type Origin } from '../kept';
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
      else if (kept.origins.has(entry)) this.editOrigins(entry, kept.origins.get(entry)!);
      else if (this.hasChanged(entry)) this.insert(entry, hosts[0]);
    }
  }

  /** Writes a property that had no element of its own. */
  private insert(property: ContentProperty, host: SourceElement): void {
    switch (property.kind) {
      case 'text':
        return this.editText(property, host);
      case 'field':
      case 'embed':
      case 'choice':
      case 'map':
      case 'any':
        return this.inserter.insertEntry(
          property,
          property.build
            ? [(writer, site) => writer.writeBuilt(property, site)]
            : keptItemsOf(property, this.instance).map((item) => writing(property, item)),
        );
      default:
        property satisfies never;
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

  private editText(property: TextProperty, host: SourceElement): void {
    const { edits } = this;
    const value = this.instance[property.key];
    const isDerived = !property.build && !isAbsent(property, value);
    const text = isDerived ? formatScalar(property.scalar, value, edits.tagOf(host).names) : '';
    if (property.scalar.raw) edits.replaceContent(host, text);
    else edits.replaceText(host, text, property.scalar.cdata);
    if (property.build)
      edits.append(
        host,
        this.inserter.fresh(host, '', (writer, site) => writer.writeBuilt(property, site)),
      );
  }

  private editOrigins(property: PropertyPlan, origins: Origin[]): void {
    const { inserter } = this;
    const [first] = origins[0].nodes;
    if (property.build && this.hasChanged(property)) {
      for (const origin of origins.slice(1)) this.clear(property, origin);
      return inserter.replace(first, (writer, site) => writer.writeBuilt(property, site));
    }
    if (property.kind === 'map') return editMap(property, this.instance, origins, this);
    let previous: SourceNode | undefined;
    for (const step of align(origins, keptItemsOf(property, this.instance))) {
      const { origin, item } = step;
      if (origin && item) this.fill(property, step as Placement & { origin: Origin; item: KeptItem });
      else if (origin?.was) this.clear(property, origin);
      else if (item)
        inserter.insertBeside(
          previous ?? first,
          previous ? 'after' : 'before',
          property.group,
          writing(property, item),
        );
      previous = origin?.nodes.at(-1) ?? previous;
    }
  }

  private fill(
    property: PropertyPlan,
    { origin, item, from }: Placement & { origin: Origin; item: KeptItem },
  ): void {
    const { edits } = this;
    const [node] = origin.nodes;
    const { form, value } = item;
    const embeds = form.kind === 'classElement' && !form.escaped && value !== null;
    const isSameForm = form === (node.kind === 'element' ? node.readAs : MIXED_TEXT);

    if (from === origin && isSameForm && (!embeds || this.editEmbedded(node, value as Instance))) return;
    if (form === MIXED_TEXT && isSameForm)
      return edits.replaceText(node.parent!, value as string, false, origin.nodes);
    for (const rest of origin.nodes.slice(1)) edits.replace(rest, '');
    const [moved] = from?.nodes ?? [];
    if (moved && !embeds && form !== MIXED_TEXT && moved.parent === node.parent) {
      return edits.replace(node, new Edits(this.kept.element, this.context).textOf(moved));
    }
    if (
      form === ANY_ELEMENT &&
      origin.was?.held === item.held &&
      editAny(node as SourceElement, origin.was!, value, edits)
    )
      return;
    if (!isElementPlan(form) || !isSameForm) return this.inserter.replace(node, writing(property, item));
    const element = node as SourceElement;
    if (this.editLeaf(element, form, value)) return;
    // A new value takes the alias of its element, and one that has moved brings its own.
    const local = localOf(element.name);
    const step =
      from || local === form.name.local ? stepOf(property) : renamed(stepOf(property), form, local);
    this.inserter.replace(node, (writer, site) => writer.writeItem(step, item.held, -1, site));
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

  private clear(property: PropertyPlan, { nodes }: Origin): void {
    for (const node of nodes) this.edits.remove(node, property.group.text !== undefined);
  }

  /** Whether the values differ from those that were read. For a property with `build`, so does a change inside one. */
  private hasChanged(entry: Group | PropertyPlan): boolean {
    if (isGroup(entry))
      return [...entry.attributes, ...entry.content].some((inner) => this.hasChanged(inner));
    const origins = this.kept.origins.get(entry)?.filter(({ was }) => was);
    if (!origins) return differs(this.kept, entry, this.instance);
    const items = keptItemsOf(entry, this.instance);
    if (entry.kind === 'map') {
      return alignEntries(origins, items).some(
        ({ origin, item }) =>
          origin?.was!.identity !== item?.identity ||
          (entry.build !== undefined && this.isEdited(item!.identity)),
      );
    }
    return (
      items.length !== origins.length ||
      items.some(
        ({ identity }, i) =>
          identity !== origins[i].was!.identity || (entry.build !== undefined && this.isEdited(identity)),
      )
    );
  }

  private isEdited(value: unknown): boolean {
    const kept = typeof value === 'object' && value !== null ? keptOf(value) : undefined;
    return kept !== undefined && !new InstanceEditor(value as Instance, kept, this.context).edits.isEmpty;
  }
}

function writing(property: PropertyPlan, item: KeptItem): (writer: InstanceWriter, site: Site) => void {
  if (property.kind === 'map') return writingEntry(property, item);
  return (writer, site) => writer.writeItem(stepOf(property), item.held, -1, site);
}
