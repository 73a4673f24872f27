import type { Place } from '../../errors/xml-issue';
import { withItem } from '../frames/cells';
import type { Match } from '../matching/match';

/** A longer search is left to a binding, so that a wide class in any order takes linear time. */
const MAX_STEPS = 32;

/** What one property of a plain instance has been given, and the place of its last element. Or else a wrapper, and its place. */
export class PlainCell implements Place {
  found = undefined as unknown as Match;
  value: unknown = undefined;
  line = 0;
  column = 0;
  next: PlainCell | undefined = undefined;

  give(value: unknown): void {
    const { many, caseName } = this.found;
    const given = caseName === undefined ? value : { kind: caseName, value };
    this.value = many ? withItem(this.value as unknown[] | undefined, given) : given;
  }
}

/** The cells of one instance, in the order of its class. They follow `head` up to `last`, and those after that are spare. */
export class PlainCells {
  readonly head = new PlainCell();
  last = this.head;
  /** The wrappers that have opened, the latest first. */
  wrappers: PlainCell | undefined = undefined;
  /** How many of the cells are of expected properties. */
  expected = 0;
  private lastIndex = -1;

  /** The cell for what has just been found, unless that is one too many or its property is not plain. */
  open(found: Match, at: Place): PlainCell | undefined {
    const cell = found.index > this.lastIndex ? this.append(found) : this.findOrInsert(found);
    return cell && placed(cell, at);
  }

  /** The cell for a wrapper, unless it has opened before. */
  openWrapper(found: Match, at: Place): PlainCell | undefined {
    for (let earlier = this.wrappers; earlier !== undefined; earlier = earlier.next)
      if (earlier.found.inner === found.inner) return undefined;
    const cell = new PlainCell();
    cell.found = found;
    cell.next = this.wrappers;
    return (this.wrappers = placed(cell, at));
  }

  /** Makes all cells spare. */
  clear(): void {
    for (let cell = this.head; cell !== this.last;) (cell = cell.next!).value = undefined;
    this.last = this.head;
    this.wrappers = undefined;
    this.expected = 0;
    this.lastIndex = -1;
  }

  private append(found: Match): PlainCell {
    this.lastIndex = found.index;
    return (this.last = this.takeSpare(found));
  }

  private findOrInsert(found: Match): PlainCell | undefined {
    if (found.index < 0) return undefined;
    if (found.many && this.last.found === found) return this.last;
    let before = this.head;
    for (let steps = 0; before.next!.found.index < found.index; before = before.next!)
      if (++steps > MAX_STEPS) return undefined;
    const after = before.next!;
    if (after.found.index === found.index) return found.many && after.found === found ? after : undefined;
    const cell = this.takeSpare(found);
    this.last.next = cell.next;
    cell.next = after;
    return (before.next = cell);
  }

  private takeSpare(found: Match): PlainCell {
    const cell = (this.last.next ??= new PlainCell());
    cell.found = found;
    if (found.isExpected) this.expected++;
    return cell;
  }
}

function placed(cell: PlainCell, { line, column }: Place): PlainCell {
  cell.line = line;
  cell.column = column;
  return cell;
}
