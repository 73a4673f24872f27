import { describeValue } from '../errors/describe';
import { classOf } from '../metadata/class';
import { hasRawText } from '../metadata/groups';
import { type Group, type Instance, isGroup, MIXED_TEXT, type PropertyPlan } from '../metadata/plan';
import { planOf, planOfRoot } from '../metadata/plan-of';
import { append } from '../xml/append';
import { isBlank } from '../xml/characters';
import { localOf } from '../xml/names';
import type { XmlElement } from '../xml/nodes';
import { align, alignEntries } from './align';
import { attributesOf } from './attributes-of';
import { type KeptItem, keptItemsOf } from './items';
import { differs, type Kept, keptOf } from './kept';
import { type SourceElement, type SourceNode, textOf, toElement } from './source-node';

/** An instance as its element holds it. */
export interface InstanceContent {
  attrs: Record<string, unknown>;
  /** Text is `'#text'` and a comment `'#comment'`. A wrapper's value is its own content, and an unknown element's is an `XmlElement`. */
  children: [name: string, value: unknown][];
}

/** The options of {@link contentOf}. */
export interface ContentOptions {
  /** Joins repeated fields that stand next to each other into one pair with a list. Default true. */
  aggregateAdjacentSiblings?: boolean;
  /** Leaves out text that is only whitespace. Default true. */
  skipEmptyTextNodes?: boolean;
}

const TEXT = MIXED_TEXT.caseName;

interface Piece {
  name: string;
  value: unknown;
  /** Set for an item of a list. */
  list?: 'fields' | 'embeds';
  form?: unknown;
}

/** An instance's attributes and children, in document order after `preserve`, and else in declaration order. */
export function contentOf(instance: object, options: ContentOptions = {}): InstanceContent {
  const target = typeof instance === 'object' && instance !== null ? classOf(instance) : undefined;
  if (!target)
    throw new TypeError(`contentOf takes an instance of a mapped class, not ${describeValue(instance)}.`);
  const kept = keptOf(instance);
  return new ContentReader(instance as Instance, kept, options).read(
    (kept?.plan ?? planOf(target)).group,
    kept?.element,
  );
}

class ContentReader {
  /** What stands now where each node was. */
  private readonly current = new Map<SourceNode, Piece[]>();

  constructor(
    private readonly instance: Instance,
    private readonly kept: Kept | undefined,
    private readonly options: ContentOptions,
  ) {
    for (const [property, origins] of kept?.origins ?? []) {
      let anchor = origins[0].nodes[0];
      for (const node of origins.flatMap(({ nodes }) => nodes)) this.current.set(node, []);
      const items = keptItemsOf(property, instance);
      for (const { origin, item } of property.kind === 'map'
        ? alignEntries(origins, items)
        : align(origins, items)) {
        anchor = origin?.nodes[0] ?? anchor;
        if (item) append(this.current, anchor, entryOf(property, item));
      }
    }
  }

  read(group: Group, host: SourceElement | undefined): InstanceContent {
    const { instance, kept } = this;
    const textChanged =
      group.text?.kind === 'text' && kept !== undefined && differs(kept, group.text, instance);
    const isRaw = hasRawText(group);
    const entries = (isRaw ? [] : (host?.children ?? [])).flatMap((node) =>
      textChanged && textOf(node) !== undefined ? [] : this.entriesAt(node),
    );
    for (const entry of group.content) {
      if (isGroup(entry)) {
        if (!kept?.hosts.has(entry)) entries.push(...this.newWrapper(entry));
      } else if (!kept || isRaw || (!kept.origins.has(entry) && differs(kept, entry, instance))) {
        for (const item of keptItemsOf(entry, instance)) entries.push(entryOf(entry, item));
      }
    }
    return { attrs: attributesOf(instance, group, host), children: toPairs(entries, this.options) };
  }

  private newWrapper(group: Group): Piece[] {
    const value = this.read(group, undefined);
    return value.children.length + Object.keys(value.attrs).length > 0
      ? [{ name: group.name!.local, value }]
      : [];
  }

  private entriesAt(node: SourceNode): Piece[] {
    const current = this.current.get(node);
    if (current) return current;
    if (node.kind === 'element') {
      const { readAs } = node;
      return [
        {
          name: localOf(node.name),
          value: readAs?.kind === 'group' ? this.read(readAs, node) : toElement(node),
        },
      ];
    }
    const leaf = node.node;
    if (typeof leaf === 'string' || leaf.kind === 'cdata') return [{ name: TEXT, value: textOf(node) }];
    return [
      leaf.kind === 'comment'
        ? { name: '#comment', value: leaf.text }
        : { name: `?${leaf.target}`, value: leaf.data },
    ];
  }
}

function entryOf(property: PropertyPlan, { form, value, key }: KeptItem): Piece {
  switch (form.kind) {
    case 'scalar':
    case 'attributeRecord':
    case 'mixedText':
      return { name: TEXT, value };
    case 'anyElement':
      return { name: planOfRoot(value)?.root!.name.local ?? localOf((value as XmlElement).name), value };
    case 'scalarElement':
    case 'classElement': {
      const name = form.name.local;
      if (property.kind === 'map')
        return property.map.key ? { name, value: [key, value] } : { name: String(key), value };
      const list =
        !property.many || property.kind === 'choice' ? undefined : form.embed ? 'embeds' : 'fields';
      return { name, value, list, form };
    }
  }
}

function toPairs(
  all: Piece[],
  { aggregateAdjacentSiblings = true, skipEmptyTextNodes = true }: ContentOptions,
): InstanceContent['children'] {
  const isSpace = (entry?: Piece): boolean =>
    entry?.name === TEXT && typeof entry.value === 'string' && isBlank(entry.value);
  const entries = skipEmptyTextNodes ? all.filter((entry) => !isSpace(entry)) : all;
  const pairs: InstanceContent['children'] = [];
  for (let i = 0; i < entries.length; i++) {
    const { name, value, list, form } = entries[i];
    const values = [value];
    while (list === 'embeds' || (list === 'fields' && aggregateAdjacentSiblings)) {
      const gap = list === 'embeds' && isSpace(entries[i + 1]) ? 1 : 0;
      if (entries[i + gap + 1]?.form !== form) break;
      for (const last = i + gap + 1; i < last;) values.push(entries[++i].value);
    }
    pairs.push([name, list === 'embeds' || values.length > 1 ? values : value]);
  }
  return pairs;
}
