import { XSD_NAMESPACE } from '../../xml/namespaces';
import { type Expr, expr, literal, type Scope } from '../syntax/expr';
import type { NodeName } from '../tree/node';
import { isAtomicType } from '../values/types';
import { DATES } from './dates';
import { type BuiltIn, checkArity, CODE_POINTS } from './define';
import { NODES } from './nodes';
import { NUMBERS } from './numbers';
import { casting } from './operators';
import { PATTERNS } from './patterns';
import { SEQUENCES } from './sequences';
import { STRINGS } from './strings';

export const FUNCTIONS_NAMESPACE = 'http://www.w3.org/2005/xpath-functions';

/** A function that is an expression of its own kind. */
const form =
  (arity: number, make: (...args: Expr[]) => Expr): BuiltIn =>
  (name, args) => (checkArity(name, args, arity, arity), make(...args));

const LIBRARY = new Map(
  Object.entries({
    true: form(0, () => literal(true)),
    false: form(0, () => literal(false)),
    not: form(1, (value) => expr('not', value)),
    boolean: form(1, (value) => expr('and', value)),
    position: form(0, () => expr('position')),
    last: form(0, () => expr('last')),
    current: form(0, () => expr('current')),
    'default-collation': form(0, () => literal(CODE_POINTS)),
    ...STRINGS,
    ...PATTERNS,
    ...NUMBERS,
    ...SEQUENCES,
    ...NODES,
    ...DATES,
  }),
);

export function builtInCall({ text, uri, local }: NodeName, args: Expr[], scope: Scope): Expr | undefined {
  if (uri === XSD_NAMESPACE && isAtomicType(local))
    return form(1, (value) => casting('cast', value, local, true, scope))(text, args);
  return uri === '' || uri === FUNCTIONS_NAMESPACE ? LIBRARY.get(local)?.(local, args) : undefined;
}
