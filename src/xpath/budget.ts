import { XPathLimit } from './failure';

/** Counts the work on one document. A step is about one node or item that is looked at, or four characters. */
export class Budget {
  left: number;

  constructor(readonly steps: number) {
    this.left = steps;
  }

  spend(steps: number): void {
    if ((this.left -= steps) < 0) throw new XPathLimit(`the rules take more than ${this.steps} steps`);
  }

  spendOn(text: string): string {
    this.spend(1 + (text.length >> 2));
    return text;
  }
}
