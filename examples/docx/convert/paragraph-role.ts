import type { ParagraphProperties } from '../ooxml/properties';
import type { Style } from '../ooxml/styles';
import { keyOf, nearest } from './style-sheet';

const NAMES = {
  title: /^title$/,
  heading: /^heading[1-9]$/,
  // These are often based on Title, and must not pass for it.
  paragraph: /^(subtitle|authors?|date|abstract(title)?)$/,
  code: /^(sourcecode|code(block)?|htmlpreformatted|preformatted(text)?|macro(text)?)$/,
  quote: /^((intense|block)?quote|blocktext|blockquotation|quotations)$/,
  term: /^definitionterm$/,
  details: /^definition(details?|description)?$/,
  caption: /^(table|image|figure)?caption$/,
};

export type Role = keyof typeof NAMES;

/** What a paragraph is, by the nearest style with a known name or else its outline level. */
export function roleOf(own: ParagraphProperties | undefined, styles: Style[]): { role: Role; level: number } {
  for (const key of styles.map(keyOf)) {
    const role = (Object.keys(NAMES) as Role[]).find((candidate) => NAMES[candidate].test(key));
    if (role) return { role, level: role === 'heading' ? Number(key.at(-1)) : 1 };
  }
  // Outline levels count from 0, and 9 is body text.
  const outline = nearest([own, ...styles.map(({ paragraph }) => paragraph)], 'outlineLevel') ?? 9;
  const isHeading = Number.isInteger(outline) && outline >= 0 && outline < 9;
  return isHeading ? { role: 'heading', level: outline + 1 } : { role: 'paragraph', level: 1 };
}
