import { isQName, prefixOf } from '../../xml/names';
import { fail, FAILURE_STEPS } from '../failure';
import { isMomentType } from '../values/moment';
import { type Expr, literal, type Scope } from '../syntax/expr';
import { resolveName } from '../syntax/type-parser';
import { byDocumentOrder } from '../tree/node';
import { calculate, negate, operandOf, type Operator } from '../values/arithmetic';
import { cast, normalizeSpace, tryCast } from '../values/cast';
import { atomOf, inDocumentOrder, nodeOf, numberOf, singleAtomOf } from '../values/coerce';
import { order, type Relation, RELATIONS } from '../values/compare';
import { countOf, firstOf, type Plain, QName } from '../values/item';
import { isInstance, type SequenceType, treat } from '../values/sequence-type';
import { type AtomicType, derivesFrom } from '../values/types';
import {
  atom,
  type BuiltIn,
  define,
  items,
  node,
  numeric,
  type Param,
  required,
  sequence,
  typed,
} from './define';

const GENERAL: Record<string, Relation> = {
  '=': 'eq',
  '!=': 'ne',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
};

/** What a number in a range costs to make and keep, in steps. */
const NUMBER_STEPS = 20;

const operand: Param<Plain | undefined> = {
  take(value, run) {
    const given = singleAtomOf(value, run);
    return run.isXPath1 ? numberOf(given) : given === undefined ? undefined : operandOf(given);
  },
};

const arithmetic = (operator: Operator): BuiltIn =>
  define('any', [operand, operand], (a, b, run) => {
    run.spend(operator.length === 1 ? 5 : 60);
    return a === undefined || b === undefined ? undefined : calculate(operator, a, b);
  });

const valueComparison = (relation: Relation): BuiltIn =>
  define('boolean', [atom, atom], (a, b) =>
    a === undefined || b === undefined
      ? undefined
      : RELATIONS[relation](order(a, b, relation !== 'eq' && relation !== 'ne')),
  );

const nodeComparison = (relation: Relation): BuiltIn =>
  define('boolean', [node, node], (a, b) => a && b && RELATIONS[relation](byDocumentOrder(a, b)));

const overlap = (isKept: boolean): BuiltIn =>
  define('nodes', [items, items], (left, right, run) => {
    const others = new Set(right.map(nodeOf));
    run.spend(4 * others.size);
    return inDocumentOrder(
      left.map(nodeOf).filter((each) => others.has(each) === isKept),
      run,
    );
  });

const OPERATORS = new Map<string, BuiltIn>([
  ...(['+', '-', '*', 'div', 'idiv', 'mod'] as const).map((text) => [text, arithmetic(text)] as const),
  ...Object.values(GENERAL).map((relation) => [relation, valueComparison(relation)] as const),
  ['is', nodeComparison('eq')],
  ['<<', nodeComparison('lt')],
  ['>>', nodeComparison('gt')],
  ['intersect', overlap(true)],
  ['except', overlap(false)],
  [
    'to',
    define('any', [typed<bigint>('integer'), typed<bigint>('integer')], (first, last, run) => {
      if (first === undefined || last === undefined || last < first) return undefined;
      const length = Number(last - first) + 1;
      run.spend(length * (NUMBER_STEPS + String(last).length));
      return Array.from({ length }, (_, i) => first + BigInt(i));
    }),
  ],
]);

export function binary(operator: string, left: Expr, right: Expr): Expr {
  const kind = operator === '|' ? 'union' : operator;
  if (kind === 'and' || kind === 'or' || kind === 'union')
    return { kind, operands: [...(left.kind === kind ? left.operands : [left]), right] };
  if (kind in GENERAL) return { kind: 'compare', relation: GENERAL[kind], operands: [left, right] };
  return OPERATORS.get(kind)!(kind, [left, right]);
}

export const signed = (sign: string, value: Expr): Expr =>
  define('any', [numeric], (number) => (sign === '-' && number !== undefined ? negate(number) : number))(
    sign,
    [value],
  );

export const instanceOf = (value: Expr, type: SequenceType): Expr =>
  define('boolean', [sequence], (given, run) => isInstance(given, type, run))(
    `instance ${JSON.stringify(type)}`,
    [value],
  );

export const treatAs = (value: Expr, type: SequenceType): Expr =>
  define('any', [sequence], (given, run) => treat(given, type, run))(`treat ${JSON.stringify(type)}`, [
    value,
  ]);

export function casting(
  word: 'cast' | 'castable',
  value: Expr,
  type: AtomicType,
  takesNone: boolean,
  scope: Scope,
): Expr {
  if (type === 'NOTATION' || type === 'anyAtomicType') fail(`nothing can be cast to xs:${type}`);
  if (type === 'QName' && value.kind === 'literal' && typeof value.value === 'string') {
    const text = normalizeSpace(value.value);
    if (word === 'cast') return literal(new QName(resolveName(text, scope)));
    return literal(isQName(text) && (!text.includes(':') || scope.uriOf(prefixOf(text)) !== undefined));
  }
  const steps = isMomentType(type) || derivesFrom(type, 'duration') ? 200 : 10;
  const operator =
    word === 'cast'
      ? define('any', [takesNone ? atom : required(atom)], (given, run) => {
          run.spend(steps);
          return given === undefined ? undefined : cast(given, type);
        })
      : define('boolean', [sequence], (given, run) => {
          if (countOf(given) !== 1) return countOf(given) === 0 && takesNone;
          const fits = tryCast(atomOf(firstOf(given)!, run), type) !== undefined;
          run.spend(fits ? steps : FAILURE_STEPS);
          return fits;
        });
  return operator(`${word} ${type} ${takesNone}`, [value]);
}
