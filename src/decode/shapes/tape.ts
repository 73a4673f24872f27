/** The text of a document as it was written: the current chunk, and while something holds the tape, all chunks since. */
export class Tape {
  private chunks: string[] = [];
  private starts: number[] = [];
  private length = 0;
  private holds = 0;

  add(text: string): void {
    if (this.holds === 0) {
      this.chunks = [];
      this.starts = [];
    }
    this.chunks.push(text);
    this.starts.push(this.length);
    this.length += text.length;
  }

  hold(): void {
    this.holds++;
  }

  release(): void {
    this.holds--;
  }

  /** By offsets into the document. */
  slice(start: number, end: number): string {
    const { chunks, starts } = this;
    let first = 0;
    for (let last = starts.length - 1; first < last;) {
      const middle = (first + last + 1) >> 1;
      if (starts[middle] <= start) first = middle;
      else last = middle - 1;
    }
    let text = '';
    for (let i = first; i < starts.length && starts[i] < end; i++)
      text += chunks[i].slice(Math.max(start - starts[i], 0), end - starts[i]);
    return text;
  }
}
