import type { Mark } from '../model/document';
import type { RunProperties } from '../ooxml/properties';
import type { Style } from '../ooxml/styles';
import { keyOf, nearest, type StyleSheet } from './style-sheet';
import { fontOf } from './symbols';

const CODE_STYLE = /^(verbatimchar|htmlcode|sourcetext|(inline)?code(char)?)$/;
const LINK_STYLE = /^((followed)?hyperlink|internetlink)$/;

type Toggle = 'bold' | 'italic' | 'strike' | 'doubleStrike' | 'smallCaps' | 'allCaps' | 'hidden';

export interface RunFormat {
  marks: Mark[];
  font?: string;
  isHidden?: boolean;
}

/** What a paragraph hands down to its runs. */
export interface Inherited {
  styles: Style[];
  /** False for a heading or the like, whose look is part of what it is and so makes no marks. */
  givesMarks: boolean;
}

/** The look of a run, from its own properties, its character style and its paragraph's style. */
export function formatOf(own: RunProperties | undefined, paragraph: Inherited, sheet: StyleSheet): RunFormat {
  const styles = sheet.chain(own?.style);
  const ofCharacter = styles.filter((style) => !LINK_STYLE.test(keyOf(style))).map(({ run }) => run);
  const ofParagraph = paragraph.styles.map(({ run }) => run);
  const marking = paragraph.givesMarks ? ofParagraph : [];
  const layers = [own, ...ofCharacter, ...marking];

  // Two styles cancel each other: an emphasis in an italic paragraph is upright. ECMA-376 part 1, 17.7.3.
  const isOn = (key: Toggle, outer = marking): boolean =>
    own?.[key]?.on ?? (nearest(ofCharacter, key)?.on ?? false) !== (nearest(outer, key)?.on ?? false);
  const has = (key: 'underline' | 'highlight'): boolean => (nearest(layers, key) ?? 'none') !== 'none';
  const marks: Record<Mark, boolean> = {
    bold: isOn('bold'),
    italic: isOn('italic'),
    underline: has('underline'),
    strike: isOn('strike') || isOn('doubleStrike'),
    smallCaps: isOn('smallCaps'),
    allCaps: isOn('allCaps'),
    highlight: has('highlight'),
    superscript: nearest(layers, 'position') === 'superscript',
    subscript: nearest(layers, 'position') === 'subscript',
    code: styles.some((style) => CODE_STYLE.test(keyOf(style))),
  };
  return {
    marks: (Object.keys(marks) as Mark[]).filter((mark) => marks[mark]),
    font: fontOf([own, ...ofCharacter, ...ofParagraph, sheet.part?.defaultRun]),
    isHidden: isOn('hidden', ofParagraph),
  };
}
