import type { Container } from '../ooxml/content';
import type { Part } from '../package/part';
import type { Assets } from './assets';
import type { Notes } from './notes';
import type { Numbering } from './numbering';
import type { OpenFields } from './open-fields';
import type { Piece } from './piece';
import type { StyleSheet } from './style-sheet';

/** What the body and the notes of a document share. */
export interface Shared {
  styles: StyleSheet;
  numbering: Numbering;
  assets: Assets;
  notes: Notes;
  warnings: Set<string>;
}

/** One flow of text that is being read: the body, or a note. */
export interface Story extends Shared {
  /** Whose relationships its links and images use. */
  part: Part;
  fields: OpenFields;
  /** Reads the content of a cell or a text box. */
  piecesOf(container: Container): Piece[];
  warn(message: string): void;
}
