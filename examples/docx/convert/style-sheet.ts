import { Style, type StylesPart } from '../ooxml/styles';

// Far beyond any real chain, and it ends one that runs in a circle.
const MAX_CHAIN = 32;

/** The styles of a document, with what they inherit. */
export class StyleSheet {
  private readonly byId: Map<string, Style>;
  private readonly defaultParagraph: Style | undefined;

  constructor(readonly part: StylesPart | undefined) {
    this.byId = new Map(part?.styles.map((style) => [style.id, style]));
    this.defaultParagraph = part?.styles.findLast(({ type, isDefault }) => type === 'paragraph' && isDefault);
  }

  /** A style and those that it is based on, nearest first. One that is not defined is known by its id alone. */
  chain(id: string | undefined): Style[] {
    const chain: Style[] = [];
    for (let next = id; next !== undefined && chain.length < MAX_CHAIN; next = chain.at(-1)!.basedOn)
      chain.push(this.byId.get(next) ?? Object.assign(new Style(), { id: next }));
    return chain;
  }

  paragraphChain(id: string | undefined): Style[] {
    return this.chain(id ?? this.defaultParagraph?.id);
  }
}

/** A style's name in one spelling, such as `heading1`. Word translates the ids of its own styles, but not their names. */
export function keyOf({ name, id }: Style): string {
  return (name ?? id)
    .split(',')[0]
    .replace(/[\s_-]/g, '')
    .toLowerCase();
}

/** What the nearest layer that has a setting says. */
export function nearest<Layer, Key extends keyof Layer>(
  layers: readonly (Layer | undefined)[],
  key: Key,
): Layer[Key] | undefined {
  return layers.find((layer) => layer?.[key] !== undefined)?.[key];
}
