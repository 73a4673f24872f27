import { countCached } from '../../xml/cache';
import { flatten } from './flatten';

/** Most tags follow few others: the one before them in their class, another where that is optional, or their own kind. */
const MAX_JOINS = 4;

/**
 * Text that is the same each time it is written, such as an end tag. The cost of writing is in the number of strings
 * that are added up, so it remembers what it gives together with the markup before it: `</name><city>` is one string.
 */
export class Markup {
  private joins: { before: string; joined: string }[] | undefined = undefined;
  private misses = 0;

  constructor(readonly text: string) {}

  /** `before + text`. */
  after(before: string): string {
    const { joins } = this;
    if (joins) for (let i = 0; i < joins.length; i++) if (joins[i].before === before) return joins[i].joined;
    return this.misses > MAX_JOINS + 1 ? before + this.text : this.join(before);
  }

  private join(before: string): string {
    const joined = before + this.text;
    // Remembering does not pay for markup that is written once, nor for any that follows all sorts, as in a choice.
    if (++this.misses === 1 || this.misses > MAX_JOINS + 1) {
      this.joins = undefined;
    } else {
      // In one piece, neither holds on to a document that a name in it was cut from.
      (this.joins ??= []).push({ before: flatten(before), joined: flatten(joined) });
      countCached(before.length + joined.length);
    }
    return joined;
  }
}
