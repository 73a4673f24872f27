import type { Place } from '../../errors/xml-issue';
import { withItem } from '../frames/slots';
import type { Match } from '../matching/match';

/** A longer search is left to a binding, so that a wide class in any order takes linear time. */
const MAX_STEPS = 32;

/** What one property of a plain instance has been given, and the place of its last element. Or else a wrapper, and its place. */
export class Entry implements Place {
  found = undefined as unknown as Match;
  value: unknown = undefined;
  line = 0;
  column = 0;
  next: Entry | undefined = undefined;

  give(value: unknown): void {
    const { many, caseName } = this.found;
    const given = caseName === undefined ? value : { kind: caseName, value };
    this.value = many ? withItem(this.value as unknown[] | undefined, given) : given;
  }
}

/** The entries of one instance, in the order of its class. They follow `head` up to `last`, and those after that are spare. */
export class Entries {
  readonly head = new Entry();
  last = this.head;
  /** The wrappers that have opened, the latest first. */
  wrappers: Entry | undefined = undefined;
  /** How many of the entries are of expected properties. */
  expected = 0;
  private lastIndex = -1;

  /** The entry for what has just been found, unless that is one too many or its property is not plain. */
  open(found: Match, at: Place): Entry | undefined {
    const entry = found.index > this.lastIndex ? this.append(found) : this.findOrInsert(found);
    return entry && placed(entry, at);
  }

  /** The entry for a wrapper, unless it has opened before. */
  openWrapper(found: Match, at: Place): Entry | undefined {
    for (let earlier = this.wrappers; earlier !== undefined; earlier = earlier.next)
      if (earlier.found.inner === found.inner) return undefined;
    const entry = new Entry();
    entry.found = found;
    entry.next = this.wrappers;
    return (this.wrappers = placed(entry, at));
  }

  /** Makes all entries spare. */
  clear(): void {
    for (let entry = this.head; entry !== this.last;) (entry = entry.next!).value = undefined;
    this.last = this.head;
    this.wrappers = undefined;
    this.expected = 0;
    this.lastIndex = -1;
  }

  private append(found: Match): Entry {
    this.lastIndex = found.index;
    return (this.last = this.takeSpare(found));
  }

  private findOrInsert(found: Match): Entry | undefined {
    if (found.index < 0) return undefined;
    if (found.many && this.last.found === found) return this.last;
    let before = this.head;
    for (let steps = 0; before.next!.found.index < found.index; before = before.next!)
      if (++steps > MAX_STEPS) return undefined;
    const after = before.next!;
    if (after.found.index === found.index) return found.many && after.found === found ? after : undefined;
    const entry = this.takeSpare(found);
    this.last.next = entry.next;
    entry.next = after;
    return (before.next = entry);
  }

  private takeSpare(found: Match): Entry {
    const entry = (this.last.next ??= new Entry());
    entry.found = found;
    if (found.isExpected) this.expected++;
    return entry;
  }
}

function placed(entry: Entry, { line, column }: Place): Entry {
  entry.line = line;
  entry.column = column;
  return entry;
}
