import fc from 'fast-check';
import { runs } from '../fuzz/settings';
import { escape, load, rule, sch, show, valueOf } from '../schema/schematron/rules';

test.each([
  ['1.1 + 2.2 = 3.3', 'true'],
  ['9007199254740993 + 1', '9007199254740994'],
  ['2 div 3, -7 idiv 2, -7.5 mod 2', '0.666666666666666667 -3 -1.5'],
  ['round(-2.5), round(2.5), round-half-to-even(0.125, 2), floor(-0.1)', '-2 3 0.12 -1'],
  ['1e6, xs:float(0.1), 1 div 0e0', '1.0E6 0.1 INF'],
  ["xs:date('2024-01-31') + xs:yearMonthDuration('P1M')", '2024-02-29'],
  ["xs:dateTime('2024-01-01T00:00:00+01:00') - xs:dateTime('2023-12-30T22:59:59.5Z')", 'P1DT0.5S'],
  ["string-length('a😀'), substring('😀b😀', 2), '😀' gt '\uFFFD'", '2 b😀 true'],
  ["contains(' A B ', ' A B '), contains(' A B ', ' B '), contains('A B ', ' A ')", 'true true false'],
  ["format-number(-1234567.125, '#,##0.00;(#)'), format-number(0.256, '00.#%')", '(1234567) 25.6%'],
  ["distinct-values((1, 1.0, 1e0, '1'))", '1 1'],
  ["xs:integer('1.0')", '(the xs:string "1.0" is not an xs:integer)'],
  ["'1' = 1", '(the xs:string "1" cannot be compared with the xs:integer "1")'],
  ['1 div 0', '(a number is divided by zero)'],
])('%s is %s', async (select, expected) => {
  expect(await valueOf(select)).toBe(expected);
});

test('XPath 1.0 takes the first node, counts in doubles and writes no exponent', async () => {
  const select = "concat(b, ' ', b + 1, ' ', 1000000 * 10, ' ', 1 div 0, ' ', sum(b), ' ', 3 > 2 > 1)";
  expect(await valueOf(select, '<a><b>1</b><b>x</b></a>', '', 'xslt')).toBe(
    '1 2 10000000 Infinity NaN false',
  );
});

test('names, languages, ids and namespaces come from the document', async () => {
  const xml = '<a xmlns:p="urn:p" xml:lang="de-AT"><p:b xml:id="x" t="p:c"/></a>';
  const select =
    "name(id('y x')), */lang('DE'), count(*/namespace::*), namespace-uri-from-QName(resolve-QName(*/@t, *))";
  expect(await valueOf(select, xml)).toBe('p:b true 2 urn:p');
});

test('replace finds the matches and groups that RegExp finds, on long texts too', async () => {
  const { choice } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('a', 'b', '.', '[ab]'),
      tie('choice').map((inner) => `(?:${inner})`),
    ),
    piece: fc
      .tuple(tie('atom'), fc.constantFrom('', '', '?', '??', '{2}', '{1,3}', '{1,2}?'))
      .map(([atom, count]) => `${atom}${/\?\??$/.test(count) ? '[abc]' : ''}${count}`),
    choice: fc
      .array(fc.array(tie('piece'), { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 2 })
      .map((branches) => branches.map((pieces) => pieces.join('')).join('|')),
  }));
  const schema = await load(sch(rule('a', show("replace(., @p, '<$1|$2>') = @expected"))));
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 600, size: 'max' });
  fc.assert(
    fc.property(
      choice,
      fc.constantFrom('a*', '[ab]+?', '(?:ab|c)*', '$', ''),
      text,
      (first, second, input) => {
        const pattern = `(${first})(${second})`;
        const expected = input.replace(new RegExp(pattern, 'g'), '<$1|$2>');
        const [{ message }] = schema.validate(
          `<a p="${pattern}" expected="${escape(expected)}">${input}</a>`,
        );
        expect(message).toBe('[true]');
      },
    ),
    runs(200),
  );
});
