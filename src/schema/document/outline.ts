import type { Place } from '../../errors/xml-issue';

/** Where each element of a document stands. Elements are numbered from 0 in document order. */
export class Outline {
  private readonly locals: string[] = [];
  private readonly parents: number[] = [];
  private readonly lines: number[] = [];
  private readonly columns: number[] = [];
  /** For each element, the number of the first one that follows its end. */
  private readonly ends: number[] = [];
  private readonly steps = new Map<number, string>();
  private current = -1;

  get size(): number {
    return this.locals.length;
  }

  open(local: string, { line, column }: Place): void {
    this.parents.push(this.current);
    this.current = this.locals.push(local) - 1;
    this.lines.push(line);
    this.columns.push(column);
    this.ends.push(0);
  }

  close(): void {
    this.ends[this.current] = this.size;
    this.current = this.parents[this.current];
  }

  localOf(element: number): string {
    return this.locals[element];
  }

  placeOf(element: number): Place {
    return { line: this.lines[element], column: this.columns[element] };
  }

  /** Local names from the root, with `[n]` where siblings share one. */
  pathOf(element: number): string {
    let path = '';
    for (let at = element; at >= 0; at = this.parents[at]) {
      if (!this.steps.has(at)) this.steps.set(at, this.stepOf(at));
      path = `/${this.steps.get(at)}${path}`;
    }
    return path;
  }

  private stepOf(element: number): string {
    const { locals, ends } = this;
    const parent = this.parents[element];
    let nth = 0;
    let count = 0;
    for (let at = parent + 1; parent >= 0 && at < ends[parent]; at = ends[at]) {
      if (locals[at] === locals[element]) count++;
      if (at === element) nth = count;
      if (nth > 0 && count > 1) return `${locals[element]}[${nth}]`;
    }
    return locals[element];
  }
}
