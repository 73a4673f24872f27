import type { Compiler } from '../../xpath/compile/compiler';
import { XPathFailure } from '../../xpath/failure';
import { NODES } from '../../xpath/functions/nodes';
import type { Evaluate } from '../../xpath/run';
import { attributeOf, Node, partsOf } from '../../xpath/tree/node';
import { normalizeSpace } from '../../xpath/values/cast';
import { itemsOf } from '../../xpath/values/item';
import { joinedText } from './instructions';
import { tagOf, unsupported } from './rule-files';
import type { Source } from './source';

type Part = string | Evaluate<string>;

/** The texts of an assertion and of its diagnostics as one line, with `value-of` and `name` filled in. */
export function compileMessage(elements: Node[], source: Source, compiler: Compiler): Evaluate<string> {
  const parts = elements.flatMap((element) => [...partsIn(element, source, compiler), ' ']);
  return (item, run) =>
    normalizeSpace(
      parts.map((part) => run.spendOn(typeof part === 'string' ? part : part(item, run))).join(''),
    );
}

function partsIn(element: Node, source: Source, compiler: Compiler): Part[] {
  return partsOf(element).flatMap((part): Part | Part[] => {
    if (part.kind !== 'element') return part.kind === 'text' ? source.fill(part.text!) : [];
    const tag = tagOf(part);
    if (tag === 'value-of' || tag === 'xsl:value-of')
      return shown(compiler.value(source.expression(part, 'select')), false);
    if (tag === 'name') {
      const hasPath = attributeOf(part, 'path') !== undefined;
      return shown(compiler.value(hasPath ? source.expression(part, 'path') : NODES.name('name', [])), true);
    }
    return ['', 'emph', 'dir', 'span', 'xsl:text'].includes(tag)
      ? partsIn(part, source, compiler)
      : unsupported(part);
  });
}

/** A `path` may give a node, or its name already. A value that fails must not hide the assertion's verdict. */
function shown(value: Evaluate, asName: boolean): Part {
  return (item, run) => {
    try {
      const list = itemsOf(value(item, run)).map((each) =>
        asName && each instanceof Node ? each.name.text : each,
      );
      return joinedText(run.isXPath1 ? list.slice(0, 1) : list, ' ', run);
    } catch (error) {
      if (error instanceof XPathFailure) return `(${error.message})`;
      throw error;
    }
  };
}
