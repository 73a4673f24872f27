import type { Evaluate } from '../run';
import type { Axis, NodeTest } from '../tree/axes';
import type { Relation } from '../values/compare';
import type { Value } from '../values/item';

/** What is known of a value before there is a document. */
export type Gives = 'boolean' | 'text' | 'nodes' | 'any';

/** A function, or an operator that evaluates all its operands. */
export interface Callee {
  /** Two callees of one name do the same. */
  readonly name: string;
  readonly gives: Gives;
  /** Whether the same arguments may give another value for another document. */
  readonly varies?: boolean;
  bind(args: Evaluate[]): Evaluate;
}

/** A parsed expression, in which every name is resolved. A variable with a value stands as that value, in a `let` or a `global`. */
export type Expr = { readonly operands: readonly Expr[] } & (
  | { readonly kind: 'literal'; readonly value: Value }
  | { readonly kind: 'context' | 'root' | 'position' | 'last' | 'current' }
  | { readonly kind: 'and' | 'or' | 'not' | 'if' | 'sequence' | 'union' | 'global' }
  /** The second operand is evaluated for each item of the first. */
  | { readonly kind: 'path' | 'filter' }
  /** The operands are its predicates. */
  | { readonly kind: 'step'; readonly axis: Axis; readonly test: NodeTest }
  | { readonly kind: 'compare'; readonly relation: Relation }
  | { readonly kind: 'call'; readonly callee: Callee }
  /** A loop puts each item into a slot, and `bound` reads a slot. */
  | { readonly kind: 'for' | 'some' | 'every' | 'bound' | 'let'; readonly slot: number }
);

export type Step = Expr & { kind: 'step' };

/** What the names in an expression mean. Names with a namespace are written `{uri}local`. */
export interface Scope {
  readonly isXPath1: boolean;
  /** Counts the slots of the rule or function that the expression is in. */
  readonly frame: { slots: number };
  uriOf(prefix: string): string | undefined;
  variable(name: string): Expr | undefined;
  /** A call of a function that is not built in. */
  call(name: string, args: Expr[]): Expr | undefined;
}

type Simple = Exclude<
  Expr,
  { value: Value } | { slot: number } | { kind: 'step' | 'compare' | 'call' }
>['kind'];

export const expr = (kind: Simple, ...operands: Expr[]): Expr => ({ kind, operands });

export const literal = (value: Value): Expr => ({ kind: 'literal', value, operands: [] });

export const call = (callee: Callee, ...operands: Expr[]): Expr => ({ kind: 'call', callee, operands });

export const withVariable = (scope: Scope, name: string, value: Expr): Scope => ({
  ...scope,
  variable: (wanted) => (wanted === name ? value : scope.variable(wanted)),
});
