import { propertiesIn } from '../../metadata/groups';
import { type ClassPlan, type Group, isGroup, type PropertyPlan, type XmlName } from '../../metadata/plan';
import { Cache, countCached } from '../../xml/cache';

/** A name that a class maps: an attribute, an element or a wrapper. */
export interface Mapped {
  /** Its local name may be an alias. */
  name: XmlName;
  isAttribute: boolean;
  /** The group that it stands in. */
  group: Group;
  wrapper: Group | undefined;
  /** Those that it gives values to. There is at least one. */
  properties: PropertyPlan[];
}

const MAX_NAMES = 64;
const NONE: readonly Mapped[] = [];
const indexes = /* @__PURE__ */ new Cache<ClassPlan, Map<string, readonly Mapped[]>>(() => new WeakMap());

/** All that a class maps under a local name, in any letter case, namespace or wrapper. */
export function namesakesOf(plan: ClassPlan, local: string): readonly Mapped[] {
  let index = indexes.get(plan);
  if (!index) {
    indexes.set(plan, (index = new Map()));
    addGroup(index, plan.group);
  }
  let found = index.get(local);
  if (found !== undefined) return found;
  found = index.get(local.toLowerCase()) ?? NONE;
  // A class that maps a part of a document is asked about the same few names again and again.
  if (index.size >= MAX_NAMES) return found;
  index.set(local, found);
  countCached(local.length);
  return found;
}

function addGroup(index: Map<string, readonly Mapped[]>, group: Group): void {
  const add = (name: XmlName, isAttribute: boolean, all: PropertyPlan[], wrapper?: Group): void => {
    const key = name.local.toLowerCase();
    const properties = all.filter(({ isComputed }) => !isComputed);
    if (properties.length > 0)
      index.set(key, [...(index.get(key) ?? []), { name, isAttribute, group, wrapper, properties }]);
  };
  for (const [local, properties] of group.attributesByName)
    for (const property of properties) add({ ...property.name, local }, true, [property]);
  for (const [local, children] of group.childrenByName) {
    for (const child of children) {
      if (!isGroup(child)) {
        add({ ...child.name, local }, false, [child.property]);
        continue;
      }
      add(child.name!, false, propertiesIn(child), child);
      addGroup(index, child);
    }
  }
}
