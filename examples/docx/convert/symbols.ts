import { codePoint } from 'dingbat-to-unicode';
import type { Fonts } from '../ooxml/properties';

/** The font of Latin text. A theme's font takes the place of the named ones. */
export function fontOf(layers: readonly ({ fonts?: Fonts } | undefined)[]): string | undefined {
  const fonts = layers.find(
    (layer) => layer?.fonts?.theme ?? layer?.fonts?.ascii ?? layer?.fonts?.highAnsi,
  )?.fonts;
  return fonts?.theme ? undefined : (fonts?.ascii ?? fonts?.highAnsi);
}

/** Text in Symbol, Webdings or a Wingdings as Unicode. Word stores its codes as they are, or moved up to U+F000. */
export function toUnicode(text: string, font: string | undefined): string {
  if (font === undefined || !/^(symbol|webdings|wingdings( [23])?)$/i.test(font)) return text;
  return text.replace(
    /[\x21-\xFF\uF020-\uF0FF]/g,
    (character) => codePoint(font, character.charCodeAt(0) & 0xff)?.string ?? character,
  );
}

/** Whether some text still has a code that means something only in one font. */
export function hasFontCode(text: string): boolean {
  return /[\uF020-\uF0FF]/.test(text);
}
