import type { Block } from '../model/document';
import type { Numbered } from './numbering';
import type { Role } from './paragraph-role';

/** Word's text is a flat row of paragraphs and tables. A piece is one of them, with the hints by which they are grouped. */
export interface Piece {
  block: Block;
  role?: Role;
  numbered?: Numbered;
  /** In twips. */
  indent: number;
  /** Set on a caption that says what it describes. */
  describes?: 'table' | 'picture';
  /** Whether it is nearer to what follows: it is kept on a page with that, or an empty line comes before it. */
  leansForward?: boolean;
}
