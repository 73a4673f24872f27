import type { Budget } from '../budget';
import { fail } from '../failure';
import { type Evaluate, Run } from '../run';
import type { Expr } from '../syntax/expr';
import { isConstant, isSettled, needsOf, needsOnlyName } from '../syntax/needs';
import { asCondition } from '../syntax/rewrite';
import { Node } from '../tree/node';
import { inDocumentOrder, nodeOf, truthOf } from '../values/coerce';
import { append, countOf, EMPTY, type Item, itemsOf, type Value } from '../values/item';
import { compileComparison } from './comparisons';
import { Identities } from './identities';
import { compileFilter, compilePath } from './paths';
import { compileStep, type Parts } from './steps';

/**
 * Turns expressions into closures. Equal expressions share one, and what has one value for a whole document is
 * evaluated once for it, however many rules repeat it.
 */
export class Compiler implements Parts {
  private readonly identities = new Identities();
  private readonly values: Evaluate[] = [];
  private readonly conditions: Evaluate<boolean>[] = [];
  private readonly recalling: Evaluate[] = [];
  private slots = 0;
  private nameSlots = 0;

  constructor(readonly isXPath1: boolean) {}

  /** Starts the work on a document, with the steps that are left of a budget. */
  start(root: Node, budget: Budget): Run {
    return new Run(root, this.isXPath1, this.slots, budget);
  }

  value(expr: Expr): Evaluate {
    const id = this.identities.of(expr);
    const known = this.values[id];
    if (!known) return (this.values[id] = isWorthKeeping(expr) ? this.kept(expr) : this.compile(expr));
    return isWorthRecalling(expr) ? (this.recalling[id] ??= this.recalled(known)) : known;
  }

  /** The effective boolean value. */
  condition(given: Expr): Evaluate<boolean> {
    const expr = asCondition(given);
    return (this.conditions[this.identities.of(expr)] ??= this.compileCondition(expr));
  }

  private compileCondition(expr: Expr): Evaluate<boolean> {
    if (isWorthKeeping(expr)) return truth(this.value(expr));
    const holds = this.logic(expr) ?? truth(this.value(expr));
    return needsOf(expr).item && needsOnlyName(expr) ? byName(holds, this.nameSlots++) : holds;
  }

  private kept(expr: Expr): Evaluate {
    const evaluate = this.compile(expr);
    let constant: Value | undefined;
    if (isConstant(expr)) return (item, run) => (constant ??= evaluate(item, run));
    const slot = this.slots++;
    if (!needsOf(expr).tree) return (item, run) => (run.known[slot] ??= evaluate(item, run));
    return (item, run) =>
      item instanceof Node && item.tree === run.root.tree
        ? (run.known[slot] ??= evaluate(item, run))
        : evaluate(item, run);
  }

  /** The assertions of a rule often start alike, so a part that recurs remembers its last context item and value. */
  private recalled(evaluate: Evaluate): Evaluate {
    const slot = (this.slots += 2) - 2;
    return (item, run) => {
      const { known } = run;
      if (known[slot] === item && item instanceof Node) return known[slot + 1]!;
      known[slot + 1] = evaluate(item, run);
      known[slot] = item;
      return known[slot + 1]!;
    };
  }

  private compile(expr: Expr): Evaluate {
    const operands = (): Evaluate[] => expr.operands.map((operand) => this.value(operand));
    switch (expr.kind) {
      case 'literal': {
        const { value } = expr;
        return () => value;
      }
      case 'context':
        return (item) => item ?? nodeOf(item);
      case 'root':
        return (item) => nodeOf(item).tree.nodes[0];
      case 'position':
        return (_, run) => BigInt(run.position);
      case 'last':
        return (_, run) => BigInt(run.size);
      case 'current':
        return (_, run) => run.current ?? fail('a function has no current node');
      case 'bound': {
        const { slot } = expr;
        return (_, run) => run.locals[slot]!;
      }
      case 'let': {
        const [{ slot }, [value]] = [expr, operands()];
        return (_, run) => (run.locals[slot] ??= value(run.current, run));
      }
      case 'global': {
        const [value] = operands();
        return (_, run) => run.apart(value, run.root);
      }
      case 'if': {
        const condition = this.condition(expr.operands[0]);
        const [yes, no] = expr.operands.slice(1).map((operand) => this.value(operand));
        return (item, run) => (condition(item, run) ? yes(item, run) : no(item, run));
      }
      case 'sequence':
        return joined(operands());
      case 'union':
        return union(operands());
      case 'for': {
        const [{ slot }, [list, body]] = [expr, operands()];
        return (item, run) => {
          const results: Item[] = [];
          for (run.locals[slot] of itemsOf(list(item, run))) {
            const result = body(item, run);
            run.spend(4 + 4 * countOf(result));
            append(results, result);
          }
          return results;
        };
      }
      case 'step':
        return compileStep(expr, this);
      case 'path':
        return compilePath(expr, this);
      case 'filter':
        return compileFilter(expr, this);
      case 'call':
        return expr.callee.bind(operands());
      case 'and':
      case 'or':
      case 'not':
      case 'some':
      case 'every':
      case 'compare':
        return this.logic(expr)!;
    }
  }

  private logic(expr: Expr): Evaluate<boolean> | undefined {
    if (expr.kind === 'compare') return compileComparison(expr, this);
    if (expr.kind === 'some' || expr.kind === 'every') {
      const [{ slot }, decisive] = [expr, expr.kind === 'some'];
      const [list, condition] = [this.value(expr.operands[0]), this.condition(expr.operands[1])];
      return (item, run) => {
        for (run.locals[slot] of itemsOf(list(item, run))) {
          run.spend(4);
          if (condition(item, run) === decisive) return decisive;
        }
        return !decisive;
      };
    }
    if (expr.kind !== 'and' && expr.kind !== 'or' && expr.kind !== 'not') return undefined;
    const conditions = expr.operands.map((operand) => this.condition(operand));
    const [first] = conditions;
    if (conditions.length === 1) return expr.kind === 'not' ? (item, run) => !first(item, run) : first;
    const decisive = expr.kind === 'or';
    return (item, run) => {
      for (let i = 0; i < conditions.length; i++) if (conditions[i](item, run) === decisive) return decisive;
      return !decisive;
    };
  }
}

const isWorthKeeping = (expr: Expr): boolean =>
  expr.kind !== 'literal' && expr.kind !== 'root' && isSettled(expr);

function isWorthRecalling(expr: Expr): boolean {
  const { item, position, current, slots } = needsOf(expr);
  return item && !position && !current && slots.length === 0 && expr.operands.length > 0;
}

const truth =
  (value: Evaluate): Evaluate<boolean> =>
  (item, run) =>
    truthOf(value(item, run));

/** A context such as `*[ends-with(name(), 'Amount')]` is asked of every element, and a document has few names. */
function byName(holds: Evaluate<boolean>, slot: number): Evaluate<boolean> {
  return (item, run) => {
    const { text } = nodeOf(item).name;
    const verdicts = (run.verdicts[slot] ??= new Map());
    let verdict = verdicts.get(text);
    if (verdict === undefined) verdicts.set(text, (verdict = holds(item, run)));
    return verdict;
  };
}

function joined(parts: Evaluate[]): Evaluate<Item[]> {
  return (item, run) => {
    const items: Item[] = [];
    for (const part of parts) {
      const value = part(item, run);
      run.spend(4 * countOf(value));
      append(items, value);
    }
    return items;
  };
}

function union(parts: Evaluate[]): Evaluate {
  const all = joined(parts);
  return (item, run) => {
    const items = all(item, run);
    return items.length === 0 ? EMPTY : inDocumentOrder(items.map(nodeOf), run);
  };
}
