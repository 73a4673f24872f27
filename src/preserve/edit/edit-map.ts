import { readsNamespace } from '../../metadata/match-name';
import type { Instance, MapProperty } from '../../metadata/plan';
import { formatScalar } from '../../write/derive/format-value';
import { localOf } from '../../xml/names';
import { alignEntries } from '../align';
import { type KeptItem, keptItemsOf } from '../items';
import { keptOf, type Origin } from '../kept';
import { attributeFor, childFor, keyAt } from '../parts';
import type { SourceElement } from '../source-node';
import { editPart } from './edit-part';
import { editScalar } from './edit-scalar';
import type { Edits } from './edits';
import type { Inserter, Writing } from './inserter';

/** What editing a map needs of the editor of its instance. */
export interface MapHost {
  edits: Edits;
  inserter: Inserter;
  editEmbedded(node: SourceElement, value: Instance): boolean;
}

export function writingEntry(property: MapProperty, { key, held }: KeptItem): Writing {
  return (writer, site) => writer.mapWriter(property, site).write(key, held, -1);
}

/** Makes the entries of a kept map say what it holds now. */
export function editMap(property: MapProperty, owner: Instance, origins: Origin[], host: MapHost): void {
  const { edits, inserter } = host;
  const gone: SourceElement[] = [];
  for (const { origin, item } of alignEntries(origins, keptItemsOf(property, owner))) {
    const entry = (origin ?? origins.at(-1)!).nodes[0] as SourceElement;
    if (!origin) inserter.insertBeside(entry, 'after', property.group, writingEntry(property, item!));
    else if (!origin.was) continue;
    else if (!item) gone.push(entry);
    else if (!editValue(property, entry, origin.was, item, host))
      inserter.replace(entry, writingEntry(property, item));
  }
  for (const entry of withRepeats(property, gone)) edits.remove(entry, property.group.text !== undefined);
}

/** Changes no more of an entry than its value, and tells whether that could be done. */
function editValue(
  property: MapProperty,
  entry: SourceElement,
  was: KeptItem,
  now: KeptItem,
  host: MapHost,
): boolean {
  const { edits } = host;
  const { scalar } = property.elements[0];
  const part = property.map.value;
  const value = now.held;
  const holder = part && !part.isAttribute ? childFor(entry, part) : entry;
  if (was.identity === now.identity) {
    const isKept = !scalar && value !== null && keptOf(value as Instance) !== undefined;
    return !isKept || (holder !== undefined && host.editEmbedded(holder, value as Instance));
  }
  if (!holder) return false;
  if (!scalar) {
    if (holder === entry) return false;
    host.inserter.replace(holder, (writer, site) => writer.mapWriter(property, site).writeValue(value));
    return true;
  }
  if (!part?.isAttribute) return editScalar(holder, scalar, value, edits);
  if (value === null || was.held === null || !attributeFor(entry, part)) return false;
  editPart(entry, part, formatScalar(scalar, value, edits.tagOf(entry).names), edits);
  return true;
}

/** Entries, and those that were skipped for having the same keys, which would otherwise be read in their place. */
function withRepeats({ map, elements }: MapProperty, entries: SourceElement[]): SourceElement[] {
  const [{ name }] = elements;
  const keys = new Set(entries.map((entry) => keyAt(entry, map)));
  const repeats = [...new Set(entries.map(({ parent }) => parent!))].flatMap(({ children, uri, spelling }) =>
    children.filter(
      (node): node is SourceElement =>
        node.kind === 'element' &&
        node.readAs === undefined &&
        (!map.key || localOf(node.name) === name.local) &&
        (spelling?.ignoresNamespaces ||
          readsNamespace(name, spelling?.inClass(node.uri) ?? node.uri, spelling?.inClass(uri) ?? uri)) &&
        keys.has(keyAt(node, map)),
    ),
  );
  return [...entries, ...repeats];
}
