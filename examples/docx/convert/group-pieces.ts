import type { Block } from '../model/document';
import { attachCaptions } from './attach-captions';
import { groupRoles } from './group-roles';
import { nestLists } from './nest-lists';
import type { Piece } from './piece';

/** Finds the structure in a flat row of paragraphs and tables. */
export function groupPieces(pieces: Piece[]): Block[] {
  return nestLists(attachCaptions(pieces), groupRoles);
}
