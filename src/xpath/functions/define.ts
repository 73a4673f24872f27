import { fail } from '../failure';
import type { Evaluate, Run } from '../run';
import { call, type Callee, type Expr, expr, type Gives } from '../syntax/expr';
import { Node, textOf } from '../tree/node';
import { atomsOf, nodeOf, numberOf, singleAtomOf, singleOf } from '../values/coerce';
import {
  type Atomic,
  countOf,
  EMPTY,
  firstOf,
  isNumeric,
  type Item,
  itemsOf,
  type Numeric,
  plain,
  type Value,
} from '../values/item';
import { operandOf } from '../values/arithmetic';
import { convert } from '../values/sequence-type';
import { describe, stringOf } from '../values/text';
import type { AtomicType } from '../values/types';

/** How a function takes one of its arguments. */
export interface Param<T = unknown> {
  take(value: Value, run: Run): T;
  /** What stands in for it if it is left out. With `null`, the function gets `undefined`. */
  readonly otherwise?: Expr | null;
  /** Refuses, on loading, an argument that it can never take. */
  check?(arg: Expr): void;
}

/** Makes the expression for a call. */
export type BuiltIn = (name: string, args: Expr[]) => Expr;

type Taken<P extends Param[]> = { [I in keyof P]: P[I] extends Param<infer T> ? T : never };

/** A function from its parameters and its body, which gets the run after its arguments. `undefined` is the empty sequence. */
export function define<P extends Param[]>(
  gives: Gives,
  params: [...P],
  body: (...args: [...Taken<P>, Run]) => Value | undefined,
  { varies = false } = {},
): BuiltIn {
  return (name, given) => {
    checkArity(name, given, params.filter((param) => param.otherwise === undefined).length, params.length);
    given.forEach((arg, i) => params[i].check?.(arg));
    const args = params.flatMap((param, i) => given[i] ?? param.otherwise ?? []);
    const bind: Callee['bind'] = (evaluators) => bindCall(params, evaluators, body as Body);
    return call({ name, gives, varies, bind }, ...args);
  };
}

export function checkArity(name: string, args: Expr[], least: number, most: number): void {
  if (args.length >= least && args.length <= most) return;
  const counts = least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  fail(`${name}() takes ${counts} argument${most === 1 && least === 1 ? '' : 's'}, not ${args.length}`);
}

type Body = (...args: unknown[]) => Value | undefined;

function bindCall(params: Param[], args: Evaluate[], body: Body): Evaluate {
  const [{ take: first } = sequence, { take: second } = sequence] = params;
  const [a, b] = args;
  if (params.length === 1 && a) return (item, run) => body(first(a(item, run), run), run) ?? EMPTY;
  if (params.length === 2 && b)
    return (item, run) => body(first(a(item, run), run), second(b(item, run), run), run) ?? EMPTY;
  if (params.length === 3 && args.length === 2)
    return (item, run) => body(first(a(item, run), run), second(b(item, run), run), undefined, run) ?? EMPTY;
  return (item, run) =>
    body(...params.map(({ take }, i) => args[i] && take(args[i](item, run), run)), run) ?? EMPTY;
}

export const optional = <T>(param: Param<T>): Param<T | undefined> => ({ ...param, otherwise: null });

export const orContext = <T>(param: Param<T>, otherwise = expr('context')): Param<T> => ({
  ...param,
  otherwise,
});

export const required = <T>({ take }: Param<T | undefined>): Param<T> => ({
  take: (value, run) => take(value, run) ?? fail('an argument is empty where a value is expected'),
});

/** For a function that does not look at each item. */
export const sequence: Param<Value> = { take: (value) => value };

export const items: Param<readonly Item[]> = {
  take: (value, run) => (run.spend(countOf(value)), itemsOf(value)),
};

export const atoms: Param<Atomic[]> = { take: atomsOf };

export const atom: Param<Atomic | undefined> = { take: singleAtomOf };

export const node: Param<Node | undefined> = {
  take: (value, run) => (countOf(value) === 0 ? undefined : nodeOf(singleOf(value, run))),
};

/** One value of a type, or none. */
export function typed<T extends Atomic>(item: AtomicType): Param<T | undefined> {
  const type = { text: `xs:${item}`, item, min: 0, max: 1 };
  return {
    take(value, run) {
      const converted = firstOf(convert(value, type, run)) as Atomic | undefined;
      return (converted === undefined ? undefined : plain(converted)) as T | undefined;
    },
  };
}

export const maybeText = typed<string>('string');

export const someText = required(maybeText);

/** A string, which is empty for the empty sequence. */
export const text: Param<string> = {
  take(value, run) {
    if (typeof value === 'string') return run.spendOn(value);
    if (value instanceof Node) return textOf(value, run);
    return countOf(value) === 0 ? '' : run.spendOn(maybeText.take(value, run)!);
  },
};

/** Any one item, as a string. */
export const anyText: Param<string> = {
  take(value, run) {
    const item = singleOf(value, run);
    return item === undefined ? '' : stringOf(item, run);
  },
};

export const numeric: Param<Numeric | undefined> = {
  take(value, run) {
    const given = singleAtomOf(value, run);
    if (run.isXPath1) return numberOf(given);
    const number = given === undefined ? undefined : operandOf(given);
    return number === undefined || isNumeric(number) ? number : fail(`${describe(number)} is not a number`);
  },
};

export const double: Param<number> = { take: (value, run) => numberOf(someNumber.take(value, run)) };

const someNumber = required(numeric);

export const integer = required(typed<bigint>('integer'));

export const CODE_POINTS = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';

const checkCollation = (value: Value): unknown =>
  firstOf(value) === CODE_POINTS || fail(`the only collation is that of code points, not ${describe(value)}`);

export const collation: Param = {
  take: (value, run) => checkCollation(text.take(value, run)),
  otherwise: null,
  check: (arg) => arg.kind === 'literal' && checkCollation(arg.value),
};
