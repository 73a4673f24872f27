/** How much text before the current chunk is kept, for the excerpts in errors. */
export const WINDOW_REACH = 2048;
const KEPT = 2 * WINDOW_REACH;

/** The current chunk of a document's text, and a little of what came before it. */
export class TextWindow {
  /** The length of all the text so far. */
  end = 0;
  private previous = '';
  private current = '';

  /** Moves on to the next chunk. */
  advance(text: string): void {
    this.previous = this.current.length > KEPT ? this.current : this.previous + this.current;
    if (this.previous.length > 2 * KEPT) this.previous = this.previous.slice(-KEPT);
    this.current = '';
    this.extend(text);
  }

  /** Adds text and drops none. */
  extend(text: string): void {
    this.current += text;
    this.end += text.length;
  }

  get text(): string {
    return this.previous + this.current;
  }

  /** Where an offset into the document is in {@link text}. */
  indexOf(offset: number): number {
    return Math.max(offset - this.end + this.previous.length + this.current.length, 0);
  }
}
