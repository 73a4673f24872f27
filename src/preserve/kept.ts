import {
  type ClassPlan,
  type Group,
  type Instance,
  isGroup,
  type MapProperty,
  type PropertyPlan,
} from '../metadata/plan';
import { append } from '../xml/append';
import { fingerprint, type KeptItem, keptItemsOf } from './items';
import { keyAt } from './parts';
import { type SourceElement, type SourceNode, textOf } from './source-node';

/** Where one value was read: an element, or the nodes of one text in mixed content. */
export interface Slot {
  nodes: SourceNode[];
  /** The value as it was then. An empty element of an optional property had none. */
  was: KeptItem | undefined;
}

/** What is remembered of an instance that was decoded with `preserve`. */
export interface Kept {
  element: SourceElement;
  plan: ClassPlan;
  /** The elements of the class's own group and of each wrapper that was there. */
  hosts: Map<Group, SourceElement[]>;
  slots: Map<PropertyPlan, Slot[]>;
  /** For each property without slots, the fingerprint of its value as it was. */
  fingerprints: Map<PropertyPlan, string>;
}

const kept = new WeakMap<object, Kept>();

export function keptOf(instance: object): Kept | undefined {
  return kept.get(instance);
}

/** Remembers where the values of a finished instance came from. */
export function keep(instance: Instance, plan: ClassPlan, element: SourceElement): void {
  const record: Kept = { element, plan, hosts: new Map(), slots: new Map(), fingerprints: new Map() };
  collectSlots(record, plan.group, element);
  for (const property of plan.properties) {
    const slots = record.slots.get(property);
    if (!slots) record.fingerprints.set(property, fingerprint(property, instance));
    else if (property.kind === 'map') pairEntries(property, instance, slots);
    else
      for (const [index, item] of keptItemsOf(property, instance).slice(0, slots.length).entries())
        slots[index].was = item;
  }
  kept.set(instance, record);
}

/** By key, since a record puts the keys that are numbers first. */
function pairEntries(property: MapProperty, instance: Instance, slots: Slot[]): void {
  const items = new Map(keptItemsOf(property, instance).map((item) => [item.key, item]));
  for (const slot of slots) {
    const key = keyAt(slot.nodes[0] as SourceElement, property.map);
    slot.was = items.get(key);
  }
}

function collectSlots(record: Kept, group: Group, host: SourceElement): void {
  append(record.hosts, group, host);
  const mixed = group.text?.kind === 'choice' ? group.text : undefined;
  let run: SourceNode[] | undefined;
  for (const node of host.children) {
    if (mixed && textOf(node)) {
      if (run) run.push(node);
      else append(record.slots, mixed, { nodes: (run = [node]), was: undefined });
    }
    if (node.kind !== 'element' || node.readAs === undefined) continue;
    const { readAs } = node;
    run = undefined;
    if (isGroup(readAs)) collectSlots(record, readAs, node);
    else
      append(record.slots, readAs.kind === 'anyElement' ? group.anyElements! : readAs.property, {
        nodes: [node],
        was: undefined,
      });
  }
}

/** Whether a property that had no element of its own holds something else now. */
export function differs({ fingerprints }: Kept, property: PropertyPlan, instance: Instance): boolean {
  return fingerprints.get(property) !== fingerprint(property, instance);
}
