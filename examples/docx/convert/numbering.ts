import { Level, type ListInstance, type ListTemplate, type NumberingPart } from '../ooxml/numbering';
import type { ParagraphProperties } from '../ooxml/properties';
import type { Style } from '../ooxml/styles';
import { formatNumber } from './format-number';
import { nearest, type StyleSheet } from './style-sheet';
import { fontOf, hasFontCode, toUnicode } from './symbols';

const DEEPEST = 8;
const MAX_PATTERN = 255;
/** Two of Word's stock bullets: the letter o in Courier, and an arrow whose exact form few fonts have. */
const BULLETS = new Map(Object.entries({ o: '◦', '\u2B9A': '➢' }));
/** For a level that the document uses but does not define. */
const PLAIN_BULLET = Object.assign(new Level(), { format: 'bullet', pattern: '•' });

/** A paragraph's place in a list. */
export interface Numbered {
  list: number;
  depth: number;
  format: string;
  value: number;
  /** Empty where the level shows none, which is how some writers continue an item. */
  marker: string;
  indent: number | undefined;
}

/** Counts the numbered paragraphs of a document as Word does. */
export class Numbering {
  private readonly lists: Map<number | undefined, ListInstance>;
  private readonly templates: Map<number | undefined, ListTemplate>;
  /** Lists of one template count together, so one that is to start again has to say so. */
  private readonly counters = new Map<ListTemplate | undefined, number[]>();
  private readonly started = new Set<string>();

  constructor(
    part: NumberingPart | undefined,
    private readonly styles: StyleSheet,
  ) {
    this.lists = new Map(part?.lists.map((list) => [list.id, list]));
    this.templates = new Map(part?.templates.map((template) => [template.id, template]));
  }

  /** Counts a paragraph, if it or its style is in a list. */
  next(own: ParagraphProperties | undefined, styles: Style[]): Numbered | undefined {
    const layers = [own, ...styles.map(({ paragraph }) => paragraph)];
    const id = nearest(layers, 'list');
    const list = id ? this.lists.get(id) : undefined;
    if (!id || !list) return undefined;

    const template = this.templateOf(list);
    const overrideAt = (depth: number) => list.overrides.find((override) => override.depth === depth);
    const levelAt = (depth: number): Level =>
      overrideAt(depth)?.level ?? template?.levels.find((level) => level.depth === depth) ?? PLAIN_BULLET;
    const startAt = (depth: number): number => overrideAt(depth)?.start ?? levelAt(depth).start;

    const ofStyle = styles.flatMap(({ id }) => template?.levels.find(({ style }) => style === id) ?? [])[0];
    const wanted = own?.listLevel ?? ofStyle?.depth ?? nearest(layers, 'listLevel') ?? 0;
    const depth = Math.min(Math.max(Math.trunc(wanted), 0), DEEPEST);

    const counts = this.counters.get(template) ?? [];
    this.counters.set(template, counts);
    const restarts = overrideAt(depth)?.start !== undefined && !this.started.has(`${id} ${depth}`);
    this.started.add(`${id} ${depth}`);
    counts[depth] = restarts || counts[depth] === undefined ? startAt(depth) : counts[depth] + 1;
    for (let above = 0; above < depth; above++) counts[above] ??= startAt(above);
    for (let below = depth + 1; below <= DEEPEST; below++)
      if (depth < (levelAt(below).restartsAfter ?? below)) delete counts[below];

    const level = levelAt(depth);
    const numberAt = (at: number): string =>
      formatNumber(counts[at] ?? startAt(at), level.allDecimal?.on ? 'decimal' : levelAt(at).format);
    const { format, paragraph } = level;
    return {
      list: id,
      depth,
      format,
      value: counts[depth],
      marker: markerOf(level, numberAt),
      indent: paragraph?.indent,
    };
  }

  private templateOf(list: ListInstance): ListTemplate | undefined {
    const template = this.templates.get(list.template);
    const linked = this.styles.chain(template?.definedByStyle)[0]?.paragraph?.list;
    return linked ? this.templates.get(this.lists.get(linked)?.template) : template;
  }
}

function markerOf(level: Level, numberAt: (depth: number) => string): string {
  const isBullet = level.format === 'bullet';
  const pattern = (level.pattern ?? (isBullet ? '•' : `%${level.depth + 1}.`)).slice(0, MAX_PATTERN).trim();
  if (!isBullet) return pattern.replace(/%([1-9])/g, (_, number: string) => numberAt(Number(number) - 1));
  const bullet = toUnicode(pattern, fontOf([level.run]));
  return hasFontCode(bullet) ? '•' : (BULLETS.get(bullet) ?? bullet);
}
