import { Budget } from './budget';
import type { Node, Tree } from './tree/node';
import type { Item, Value } from './values/item';

/** A compiled expression. `item` is the context item, which a function's body does not have. */
export type Evaluate<T = Value> = (item: Item | undefined, run: Run) => T;

/** All that changes while expressions are evaluated for one document. */
export class Run extends Budget {
  /** What `current()` gives: the node that a rule has fired on. */
  current: Node | undefined = undefined;
  /** The context position and size, which are kept up only for expressions that ask for them. */
  position = 1;
  size = 1;
  /** The variables of the rule or function that is running, by slot. */
  locals: (Value | undefined)[] = [];
  /** The values that need not be evaluated again, by slot. */
  readonly known: (Value | undefined)[];
  /** What conditions that ask only for a name have said of each, by slot. */
  readonly verdicts: Map<string, boolean>[] = [];
  /** For each `xsl:key` and tree, the nodes under each value. */
  readonly indexes = new Map<object, Map<Tree, Map<unknown, Node[]>>>();
  readonly startedAt = Date.now();

  constructor(
    readonly root: Node,
    readonly isXPath1: boolean,
    slots: number,
    { steps, left }: Budget,
  ) {
    super(steps);
    this.left = left;
    this.known = new Array<Value | undefined>(slots).fill(undefined);
  }

  /** Evaluates with variables and a current node of its own, and puts the caller's back. */
  apart<T>(evaluate: Evaluate<T>, current: Node | undefined, locals: Run['locals'] = []): T {
    const { current: outerCurrent, locals: outerLocals, position, size } = this;
    this.current = current;
    this.locals = locals;
    try {
      return evaluate(current, this);
    } finally {
      this.current = outerCurrent;
      this.locals = outerLocals;
      this.position = position;
      this.size = size;
    }
  }
}
