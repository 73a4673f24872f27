import { whyNotFound } from '../../node/schema-locator';
import { Budget } from '../../xpath/budget';
import type { Compiler } from '../../xpath/compile/compiler';
import { fail } from '../../xpath/failure';
import { checkArity, maybeText } from '../../xpath/functions/define';
import { type Expr, literal } from '../../xpath/syntax/expr';
import { isConstant } from '../../xpath/syntax/needs';
import type { Node } from '../../xpath/tree/node';
import { inDocumentOrder } from '../../xpath/values/coerce';
import { itemsOf } from '../../xpath/values/item';
import type { RuleFiles } from './rule-files';

const STEPS = 10_000_000;

export const READS_FILES = ['document', 'doc', 'doc-available'];

/** Replaces a call that names files by what it gives. That happens on loading, so no document has a say in what is read. */
export function readAtOnce(
  name: string,
  args: Expr[],
  from: Node,
  files: RuleFiles,
  compiler: Compiler,
): Expr {
  checkArity(name, args, 1, 1);
  if (!isConstant(args[0]))
    fail(
      `${name}() is supported only for a file that the rules name, not for one that depends on the document`,
    );
  const evaluate = compiler.value(args[0]);
  const run = compiler.start(from.tree.nodes[0], new Budget(STEPS));
  const value = evaluate(undefined, run);
  const locations = (name === 'document' ? itemsOf(value) : [value]).flatMap(
    (each) => maybeText.take(each, run) ?? [],
  );
  if (name === 'doc-available')
    return literal(locations.some((location) => files.find(location, from) !== undefined));
  const documents = locations.map((location) =>
    files.lookUp(files.find(location, from) ?? fail(whyNotFound(location))),
  );
  return literal(inDocumentOrder(documents, run));
}
