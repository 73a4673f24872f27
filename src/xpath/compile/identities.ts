import type { Expr } from '../syntax/expr';
import { Node } from '../tree/node';
import { itemsOf, QName, typeOf } from '../values/item';
import { canonical } from '../values/text';

/** Numbers expressions so that equal ones get the same number. */
export class Identities {
  private readonly byExpr = new WeakMap<Expr, number>();
  private readonly byKey = new Map<string, number>();

  of(expr: Expr): number {
    let id = this.byExpr.get(expr);
    if (id !== undefined) return id;
    const key = `${expr.kind} ${expr.operands.map((operand) => this.of(operand))} ${detailOf(expr)}`;
    id = this.byKey.get(key) ?? this.byKey.size;
    this.byKey.set(key, id);
    this.byExpr.set(expr, id);
    return id;
  }
}

function detailOf(expr: Expr): unknown {
  if (expr.kind === 'step') return JSON.stringify([expr.axis, expr.test]);
  if (expr.kind === 'call') return expr.callee.name;
  if (expr.kind === 'compare') return expr.relation;
  if (expr.kind !== 'literal') return 'slot' in expr && expr.slot;
  const items = itemsOf(expr.value).map((item) => {
    if (item instanceof Node) return [item.tree.id, item.order];
    return item instanceof QName ? item.name : [typeOf(item), canonical(item)];
  });
  return JSON.stringify(items);
}
