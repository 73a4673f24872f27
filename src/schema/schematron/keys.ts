import type { Compiler } from '../../xpath/compile/compiler';
import { fail } from '../../xpath/failure';
import {
  atoms,
  type BuiltIn,
  define,
  node,
  orContext,
  required,
  someText,
} from '../../xpath/functions/define';
import type { Evaluate, Run } from '../../xpath/run';
import { type Expr, expr, type Scope } from '../../xpath/syntax/expr';
import { below } from '../../xpath/syntax/rewrite';
import { expand } from '../../xpath/syntax/type-parser';
import { attributeOf, type Node } from '../../xpath/tree/node';
import { atomsOf, inDocumentOrder, nodeOf } from '../../xpath/values/coerce';
import { keyOf } from '../../xpath/values/compare';
import { append, type Atomic, itemsOf } from '../../xpath/values/item';
import { stringOf } from '../../xpath/values/text';
import { contentOf, instructions } from './instructions';
import { refuse } from './rule-files';
import type { Source } from './source';

interface Key {
  nodes: Evaluate;
  use: Evaluate;
}

type Index = Map<unknown, Node[]>;

/** What an entry of an index costs, in steps. */
const ENTRY_STEPS = 20;

const entryOf = (value: Atomic, run: Run): unknown => (run.isXPath1 ? stringOf(value, run) : keyOf(value));

/** The `xsl:key` elements of a rule set, and the function that looks nodes up in them. */
export class Keys {
  private readonly byName = new Map<string, Key[]>();

  constructor(
    private readonly elements: Node[],
    private readonly source: Source,
  ) {
    for (const element of elements) this.byName.set(source.nameOf(element), []);
  }

  compile(compiler: Compiler): void {
    for (const element of this.elements) {
      const source = this.source.apart();
      if (attributeOf(element, 'composite') ?? attributeOf(element, 'collation'))
        refuse(element, 'a key that is composite or has a collation is not supported');
      const content = contentOf(element);
      const use = content.length > 0 ? instructions(content, source) : source.expression(element, 'use');
      const nodes = below(expr('root'), source.expression(element, 'match'));
      this.byName
        .get(source.nameOf(element))!
        .push({ nodes: compiler.value(nodes), use: compiler.value(use) });
    }
  }

  function(scope: Scope): BuiltIn {
    const named = (name: string): Key[] =>
      this.byName.get(expand(name, scope)) ?? fail(`no xsl:key has the name ${name}`);
    const keys = {
      take: (...given: Parameters<typeof someText.take>) => named(someText.take(...given)),
      check: (arg: Expr) => arg.kind === 'literal' && typeof arg.value === 'string' && named(arg.value),
    };
    return define('nodes', [keys, atoms, orContext(required(node), expr('root'))], lookUp, { varies: true });
  }
}

function lookUp(keys: Key[], values: Atomic[], top: Node, run: Run): Node[] {
  const index = indexOf(keys, top, run);
  if (values.length === 1 && !top.parent) return index.get(entryOf(values[0], run)) ?? [];
  const found: Node[] = [];
  for (const value of values) {
    const nodes = index.get(entryOf(value, run)) ?? [];
    run.spend(2 * nodes.length);
    append(found, nodes);
  }
  return inDocumentOrder(
    found.filter(({ order }) => order >= top.order && order <= top.end),
    run,
  );
}

function indexOf(keys: Key[], { tree }: Node, run: Run): Index {
  if (!run.indexes.has(keys)) run.indexes.set(keys, new Map());
  const byTree = run.indexes.get(keys)!;
  let index = byTree.get(tree);
  if (index) return index;
  index = new Map();
  for (const { nodes, use } of keys)
    for (const node of itemsOf(run.apart(nodes, tree.nodes[0])).map(nodeOf))
      for (const value of atomsOf(run.apart(use, node), run)) {
        run.spend(ENTRY_STEPS);
        const entry = entryOf(value, run);
        if (index.get(entry)?.push(node) === undefined) index.set(entry, [node]);
      }
  for (const [entry, nodes] of index) index.set(entry, inDocumentOrder(nodes, run));
  byTree.set(tree, index);
  return index;
}
