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
export interface Origin {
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
  origins: Map<PropertyPlan, Origin[]>;
  /** For each property without origins, the fingerprint of its value as it was. */
  fingerprints: Map<PropertyPlan, string>;
}

const kept = new WeakMap<object, Kept>();

export function keptOf(instance: object): Kept | undefined {
  return kept.get(instance);
}

/** Remembers where the values of a finished instance came from. */
export function keep(instance: Instance, plan: ClassPlan, element: SourceElement): void {
  const record: Kept = { element, plan, hosts: new Map(), origins: new Map(), fingerprints: new Map() };
  collectOrigins(record, plan.group, element);
  for (const property of plan.properties) {
    const origins = record.origins.get(property);
    if (!origins) record.fingerprints.set(property, fingerprint(property, instance));
    else if (property.kind === 'map') pairEntries(property, instance, origins);
    else
      for (const [index, item] of keptItemsOf(property, instance).slice(0, origins.length).entries())
        origins[index].was = item;
  }
  kept.set(instance, record);
}

/** By key, since a record puts the keys that are numbers first. */
function pairEntries(property: MapProperty, instance: Instance, origins: Origin[]): void {
  const items = new Map(keptItemsOf(property, instance).map((item) => [item.key, item]));
  for (const origin of origins) {
    const key = keyAt(origin.nodes[0] as SourceElement, property.map);
    origin.was = items.get(key);
  }
}

function collectOrigins(record: Kept, group: Group, host: SourceElement): void {
  append(record.hosts, group, host);
  const mixed = group.text?.kind === 'choice' ? group.text : undefined;
  let run: SourceNode[] | undefined;
  for (const node of host.children) {
    if (mixed && textOf(node)) {
      if (run) run.push(node);
      else append(record.origins, mixed, { nodes: (run = [node]), was: undefined });
    }
    if (node.kind !== 'element' || node.readAs === undefined) continue;
    const { readAs } = node;
    run = undefined;
    if (isGroup(readAs)) collectOrigins(record, readAs, node);
    else
      append(record.origins, readAs.kind === 'anyElement' ? group.anyElements! : readAs.property, {
        nodes: [node],
        was: undefined,
      });
  }
}

/** Whether a property that had no element of its own holds something else now. */
export function differs({ fingerprints }: Kept, property: PropertyPlan, instance: Instance): boolean {
  return fingerprints.get(property) !== fingerprint(property, instance);
}
