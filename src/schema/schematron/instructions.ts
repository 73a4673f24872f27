// Turns the instructions of XSLT that a function or a variable may hold into expressions.
import { isBlank } from '../../xml/characters';
import { define, items, sequence } from '../../xpath/functions/define';
import type { Run } from '../../xpath/run';
import { type Expr, expr, literal } from '../../xpath/syntax/expr';
import { textNode, TreeBuilder } from '../../xpath/tree/builder';
import { attributeOf, elementsIn, Node, partsOf } from '../../xpath/tree/node';
import { EMPTY, type Item } from '../../xpath/values/item';
import { convert } from '../../xpath/values/sequence-type';
import { stringOf } from '../../xpath/values/text';
import { refuse, tagOf, unsupported } from './rule-files';
import type { Source } from './source';

/** What a tree costs to make, and each of its nodes, in steps. */
const TREE_STEPS = 100;
const NODE_STEPS = 20;

/** Texts that follow each other are joined without the separator. */
export function joinedText(list: readonly Item[], separator: string, run: Run): string {
  const isText = (item: Item | undefined): boolean => item instanceof Node && item.kind === 'text';
  return list.reduce<string>(
    (text, item, i) =>
      text + (i === 0 || (isText(item) && isText(list[i - 1])) ? '' : separator) + stringOf(item, run),
    '',
  );
}

const textOf = (value: Expr, separator: string, takesFirst = false): Expr =>
  define('nodes', [items], (list, run) => {
    run.spend(TREE_STEPS);
    return textNode(joinedText(takesFirst ? list.slice(0, 1) : list, separator, run));
  })(`value-of ${takesFirst} ${separator}`, [value]);

const documentOf = define('nodes', [items], (list, run) => {
  const builder = new TreeBuilder();
  run.spend(TREE_STEPS);
  list.forEach((item, i) => {
    if (item instanceof Node) run.spend(NODE_STEPS * (1 + item.end - item.order));
    const isAfterValue = i > 0 && !(list[i - 1] instanceof Node);
    builder.copy(item instanceof Node ? item : textNode((isAfterValue ? ' ' : '') + stringOf(item, run)));
  });
  return builder.close();
});

/** A value, converted to what the element's `as` says. */
export function converted(value: Expr, element: Node, source: Source): Expr {
  const type = source.typeOf(element);
  if (!type) return value;
  return define('any', [sequence], (given, run) => convert(given, type, run))(`as ${JSON.stringify(type)}`, [
    value,
  ]);
}

/** The value of a `let` or an `xsl:variable`. https://www.w3.org/TR/xslt20/#variable-values */
export function valueOfVariable(element: Node, source: Source): Expr {
  const attribute = tagOf(element) === 'let' ? 'value' : 'select';
  const content = contentOf(element);
  if (attributeOf(element, attribute) !== undefined)
    return converted(source.expression(element, attribute), element, source);
  if (source.typeOf(element)) return converted(instructions(content, source), element, source);
  return content.length === 0 ? literal('') : documentOf('document', [instructions(content, source)]);
}

/** Declares a variable of a rule or a function, which is evaluated when it is first used. */
export function withLocal(element: Node, source: Source): Source {
  return source.with(element, {
    kind: 'let',
    slot: source.frame.slots++,
    operands: [valueOfVariable(element, source)],
  });
}

export const contentOf = (element: Node): Node[] =>
  partsOf(element).filter(({ kind, text }) => kind === 'element' || (kind === 'text' && !isBlank(text!)));

export function instructions(content: Node[], source: Source): Expr {
  const results: Expr[] = [];
  for (const part of content)
    if (tagOf(part) === 'xsl:variable') source = withLocal(part, source);
    else results.push(instruction(part, source));
  return results.length === 1 ? results[0] : expr('sequence', ...results);
}

function instruction(part: Node, source: Source): Expr {
  const inside = (element: Node): Expr => instructions(contentOf(element), source);
  switch (tagOf(part)) {
    case '':
      return part.kind === 'text' ? textOf(literal(part.text!), '') : literalElement(part);
    case 'xsl:text':
      return textOf(literal(part.text ?? unsupported(part.firstElement ?? part)), '');
    case 'xsl:sequence':
      return source.expression(part, 'select');
    case 'xsl:value-of': {
      const separator = attributeOf(part, 'separator');
      if (separator?.includes('{')) refuse(part, 'an expression in a separator is not supported');
      if (attributeOf(part, 'select') === undefined) return textOf(inside(part), separator ?? '');
      return textOf(
        source.expression(part, 'select'),
        separator ?? ' ',
        source.isXPath1 && separator === undefined,
      );
    }
    case 'xsl:if':
      return expr('if', source.expression(part, 'test'), inside(part), literal(EMPTY));
    case 'xsl:choose':
      return elementsIn(part).reduceRight((otherwise: Expr, branch, i, all) => {
        if (tagOf(branch) === 'xsl:otherwise' && i === all.length - 1) return inside(branch);
        if (tagOf(branch) !== 'xsl:when') unsupported(branch);
        return expr('if', source.expression(branch, 'test'), inside(branch), otherwise);
      }, literal(EMPTY));
    default:
      return unsupported(part);
  }
}

/** An element that stands for itself, as in a table of codes. */
function literalElement(element: Node): Expr {
  for (const node of element.tree.nodes.slice(element.order, element.end + 1)) {
    if (tagOf(node) !== '') unsupported(node);
    if (node.kind === 'attribute' && node.text!.includes('{'))
      refuse(node, 'an expression in an attribute is not supported');
  }
  const builder = new TreeBuilder();
  builder.copy(
    element,
    ({ kind, text }) => kind === 'element' || kind === 'attribute' || (kind === 'text' && !isBlank(text!)),
  );
  return literal(builder.close().firstElement!);
}
