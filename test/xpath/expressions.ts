// Documents and expressions for the differential tests. No expression has a type error, which an optimiser may hide.
import fc from 'fast-check';

const of = fc.constantFrom;

/** A template whose holes are arbitraries. */
const t = (texts: TemplateStringsArray, ...holes: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...holes).map((values) => String.raw({ raw: texts }, ...values));

const TEXTS = ['1', '2', '2.50', '-3', '10', ' 2 ', '0'];

/** Each element has a number `n` of its own. `v` is a number where it is there, and `w` is any text. */
export const documents = fc
  .letrec((tie) => ({
    element: fc
      .tuple(
        of('a', 'b', 'c', 'p:a'),
        fc.oneof(of(''), t` v="${of(...TEXTS)}"`),
        fc.oneof(of(''), t` w="${of('', 'x', 'x y', '2', 'true')}"`),
        fc.array(tie('content'), { minLength: 1, maxLength: 4 }),
      )
      .map(([name, v, w, content]) => `<${name} n="#"${v}${w}>${content.join('')}</${name}>`),
    content: fc.oneof(
      { maxDepth: 3 },
      of(...TEXTS, 'x', '', '<!--c-->', '<?i d?>', '<b n="#"/>'),
      tie('element'),
      tie('element'),
    ),
  }))
  .element.chain((first) => fc.tuple(fc.constant(first), of(0, 14)))
  .map(([first, extra]) => {
    let n = 0;
    const more = Array.from({ length: extra }, (_, i) => `<${'abc'[i % 3]} n="#" v="${i % 4}"/>`).join(' ');
    return `<r xmlns:p="urn:p" n="#">${first}<a n="#" v="2"><a n="#">1</a><b n="#" w="x">2</b></a>${more}</r>`.replace(
      /#/g,
      () => `${++n}`,
    );
  });

const AXES =
  'child descendant descendant-or-self self parent ancestor ancestor-or-self following following-sibling preceding preceding-sibling'.split(
    ' ',
  );

/** The expressions of a version of XPath, by their type. */
export function expressions(version: 1 | 2) {
  const only = <T>(wanted: 1 | 2, ...choices: T[]) => (version === wanted ? choices : []);
  const deep = { maxDepth: 3, depthIdentifier: 'expression' };
  const name = of('a', 'b', 'c', 'p:a', '*', 'p:*', ...only(2, '*:a'));
  const relation = of('=', '!=', '<', '<=', '>', '>=');
  return fc.letrec<Record<string, string>>((tie) => {
    const [nodes, number, text, truth, step, relative] = [
      'nodes',
      'number',
      'text',
      'truth',
      'step',
      'relative',
    ].map((kind) => tie(kind));
    const predicate = fc.oneof(
      deep,
      of('', '', '', '[1]', '[2]', '[last()]', '[position() > 1]', '[@v]', '[last() - 1]'),
      t`[${truth}]`,
      t`[${truth}][1]`,
      t`[position() mod 2 = 1][${truth}]`,
    );
    const test = fc.oneof(name, name, of('node()', 'text()', 'comment()'));
    const one = version === 1 ? nodes : t`(${nodes})[1]`;
    const any = fc.oneof(nodes, t`${relative}/@v`, t`${relative}/@w`, number, text, truth);
    const patternStep = t`${name}${predicate}`;
    const pattern = t`${of('', '', '/', '//', '/*/', 'r//')}${fc.oneof(patternStep, t`${patternStep}${of('/', '//')}${patternStep}`)}${of('', '', '', '/@v', '//@w', '/text()', '/node()[1]')}`;
    return {
      step: fc.oneof(
        t`${test}${predicate}`,
        t`${of(...AXES)}::${test}${predicate}`,
        t`${of(...AXES)}::${test}${predicate}`,
        of('..', '.'),
      ),
      relative: fc.oneof(deep, step, t`${step}${of('/', '//')}${step}`, t`${step}/${step}/${step}`),
      nodes: fc.oneof(
        deep,
        relative,
        t`${of('//', '/*/', './/')}${relative}`,
        t`(${nodes} | ${nodes})`,
        t`(${nodes})${predicate}`,
        t`(${nodes})/${step}`,
        t`(${nodes})${of('/', '//')}@${of('v', 'w', 'n')}/..`,
        ...only(
          2,
          t`(${nodes} ${of('intersect', 'except')} ${nodes})`,
          t`//(${relative} | ${relative})`,
          t`(${nodes})/(${relative})`,
          t`(${nodes})[@v = current()/@v]`,
        ),
      ),
      number: fc.oneof(
        deep,
        of('0', '1', '2', '2.5', 'number(@v)'),
        t`count(${nodes})`,
        t`sum((${nodes})/@v)`,
        t`string-length(${text})`,
        t`(${number} ${of('+', '-', '*')} ${number})`,
        t`${of('floor', 'ceiling', 'round')}(${number} div 4)`,
        ...only(1, t`number(${any})`, t`(${any} ${of('+', '*', 'mod')} ${any})`),
        ...only(
          2,
          t`sum(for $v in (${nodes})/@v return xs:decimal(string($v)))`,
          t`sum(for $x in ${nodes} return count($x/${step}))`,
          t`count(distinct-values(${nodes}))`,
          t`sum((${nodes})/position())`,
        ),
      ),
      text: fc.oneof(
        deep,
        of("'x'", "'2'", "''", 'string(@w)', 'name()'),
        t`${of('string', 'name', 'local-name', 'normalize-space')}(${one})`,
        t`concat(${text}, ${truth})`,
        t`substring(${text}, ${number}, ${number})`,
        t`${of('substring-before', 'substring-after')}(${text}, ${text})`,
        t`translate(${text}, '12x', 'x1')`,
        ...only(
          2,
          t`string-join((${nodes})/name(), '.')`,
          t`(if (${truth}) then ${text} else ${text})`,
          t`format-number(${number} * 617.25, ${of("'#,##0.0#'", "'000.#;(0)'", "'#%'")})`,
        ),
      ),
      truth: fc.oneof(
        deep,
        // Saxon 9.9 gives () for `@v > 1` without a v, and has an untyped value below NaN. XPath says false for both.
        of('true()', 'boolean(@w)', "(@w = 'x')", 'boolean(@v > 1)', "(name() = 'a')"),
        t`${of('boolean', 'not')}(${nodes})`,
        t`(${truth} ${of('and', 'or')} ${truth})`,
        t`(${number} ${relation} ${number})`,
        t`(${nodes} ${of('=', '!=')} ${fc.oneof(nodes, text)})`,
        t`boolean((${nodes})/@v ${relation} ${version === 1 ? number : t`count(${nodes})`})`,
        t`${of('contains', 'starts-with')}(${text}, ${text})`,
        ...only(1, t`(${any} ${relation} ${any})`, t`(${any} ${relation} ${any})`, t`not(${any})`),
        ...only(
          2,
          t`(${of('some', 'every')} $y in ${nodes} satisfies ${fc.oneof(t`$y = ${text}`, t`$y/${step}`)})`,
          t`boolean(${one} ${of('is', '<<', '>>')} ${one})`,
          t`deep-equal(${nodes}, ${nodes})`,
        ),
      ),
      pattern: fc.oneof(
        pattern,
        pattern,
        t`${pattern} | ${pattern}`,
        ...only(2, t`(${pattern} | ${pattern})[@v]`),
      ),
    };
  });
}
