import { Node } from '../tree/node';
import { itemsOf } from '../values/item';
import type { Expr, Gives } from './expr';

/** What the value of an expression can depend on. */
export interface Needs {
  readonly item: boolean;
  readonly position: boolean;
  /** The tree that the context item is in. */
  readonly tree: boolean;
  /** The node that the rule has fired on, or the call that is running. */
  readonly current: boolean;
  readonly document: boolean;
  /** The slots that it reads and does not fill. */
  readonly slots: readonly number[];
}

const NOTHING: Needs = {
  item: false,
  position: false,
  tree: false,
  current: false,
  document: false,
  slots: [],
};
const NO_FOCUS = { item: false, position: false, tree: false };

const known = new WeakMap<Expr, Needs>();

export function needsOf(expr: Expr): Needs {
  let needs = known.get(expr);
  if (!needs) known.set(expr, (needs = find(expr, expr.operands.map(needsOf))));
  return needs;
}

/** Whether it has one value for a whole tree. */
export function isSettled(expr: Expr): boolean {
  const { item, position, current, slots } = needsOf(expr);
  return !item && !position && !current && slots.length === 0;
}

export const isConstant = (expr: Expr): boolean =>
  isSettled(expr) && !needsOf(expr).tree && !needsOf(expr).document;

/** Whether a predicate may depend on the place of an item among the others. */
export const isPositional = (predicate: Expr): boolean =>
  needsOf(predicate).position || givenBy(predicate) === 'any';

/** Whether all that it asks of the context item is its name. */
export function needsOnlyName(expr: Expr): boolean {
  const { kind, operands } = expr;
  if (kind === 'call' && operands[0]?.kind === 'context') return /^(?:local-)?name$/.test(expr.callee.name);
  const isPlain = kind === 'call' ? !expr.callee.varies : ['and', 'or', 'not', 'compare'].includes(kind);
  return isConstant(expr) || (isPlain && operands.every(needsOnlyName));
}

function find(expr: Expr, parts: Needs[]): Needs {
  switch (expr.kind) {
    case 'context':
      return { ...NOTHING, item: true };
    case 'root':
      return { ...NOTHING, tree: true };
    case 'position':
    case 'last':
      return { ...NOTHING, position: true };
    case 'current':
      return { ...NOTHING, current: true };
    case 'bound':
      return { ...NOTHING, slots: [expr.slot] };
    case 'global':
    case 'let':
      if (isConstant(expr.operands[0])) return NOTHING;
      return { ...NOTHING, document: true, current: expr.kind === 'let' && !isSettled(expr.operands[0]) };
    case 'step':
      return { ...all(parts), ...NO_FOCUS, item: true };
    case 'path':
    case 'filter':
      return all([parts[0], { ...parts[1], ...NO_FOCUS }]);
    case 'for':
    case 'some':
    case 'every':
      return { ...all(parts), slots: all(parts).slots.filter((slot) => slot !== expr.slot) };
    case 'call':
      return all([...parts, { ...NOTHING, document: expr.callee.varies === true }]);
    default:
      return all(parts);
  }
}

function all(parts: Needs[]): Needs {
  const any = (need: keyof Needs): boolean => parts.some((part) => part[need]);
  return {
    item: any('item'),
    position: any('position'),
    tree: any('tree'),
    current: any('current'),
    document: any('document'),
    slots: parts.flatMap((part) => part.slots),
  };
}

export function givenBy(expr: Expr): Gives {
  switch (expr.kind) {
    case 'literal':
      if (itemsOf(expr.value).every((item) => item instanceof Node)) return 'nodes';
      return typeof expr.value === 'boolean' ? 'boolean' : typeof expr.value === 'string' ? 'text' : 'any';
    case 'and':
    case 'or':
    case 'not':
    case 'compare':
    case 'some':
    case 'every':
      return 'boolean';
    case 'root':
    case 'current':
    case 'step':
    case 'union':
      return 'nodes';
    case 'path':
      return givenBy(expr.operands[1]);
    case 'filter':
    case 'global':
    case 'let':
      return givenBy(expr.operands[0]);
    case 'call':
      return expr.callee.gives;
    default:
      return 'any';
  }
}
