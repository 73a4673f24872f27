import type { Cursor } from '../../sax/core/sink';

/** Where the held events of an envelope stood. A copy of the cursor for each would take as much memory as all the rest. */
export class Places {
  private numbers = new Int32Array(16);
  private length = 0;

  constructor(private readonly cursor: Cursor) {}

  /** Notes where a cursor is, and gives the key to that. */
  add({ line, column, start, end, inEntity }: Cursor): number {
    const key = this.length;
    if ((this.length += 5) > this.numbers.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    const { numbers } = this;
    numbers[key] = line;
    numbers[key + 1] = column;
    numbers[key + 2] = start;
    numbers[key + 3] = end;
    numbers[key + 4] = Number(inEntity);
    return key;
  }

  cursorAt(key: number): Cursor {
    const { numbers, cursor } = this;
    return {
      line: numbers[key],
      column: numbers[key + 1],
      start: numbers[key + 2],
      end: numbers[key + 3],
      inEntity: numbers[key + 4] === 1,
      scope: cursor.scope,
      limits: cursor.limits,
      allowance: cursor.allowance,
      childrenOnly: false,
      bound: undefined,
    };
  }
}
