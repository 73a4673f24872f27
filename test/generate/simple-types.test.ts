import { fromSchema, root, testThatAllCompiles } from './support/project';

const restriction = (base: string, facets: Record<string, string | string[]>) =>
  `<xs:simpleType><xs:restriction base="xs:${base}">${Object.entries(facets)
    .flatMap(([facet, values]) => [values].flat().map((value) => `<xs:${facet} value="${value}"/>`))
    .join('')}</xs:restriction></xs:simpleType>`;

async function expectVerdicts(type: string, valid: string[], invalid: string[]) {
  const { keeps, issues, warnings } = await fromSchema(`<xs:element name="r">${type}</xs:element>`);
  expect(warnings).toEqual([]);
  for (const text of valid) keeps(`<r xmlns:p="urn:p">${text}</r>`);
  for (const text of invalid) expect([text, issues(`<r>${text}</r>`)]).toEqual([text, ['type /r']]);
}

test.each<[string, Record<string, string | string[]>, string[], string[]]>([
  ['string', { maxLength: '2', whiteSpace: 'collapse' }, [' ab ', '😀😀'], ['abc']],
  ['hexBinary', { length: '2', enumeration: ['0a0b', '0C0D'] }, ['0A0B'], ['0A', '0A0C']],
  ['NMTOKENS', { enumeration: ['a b', 'c'] }, ['a  b'], ['a']],
  ['decimal', { enumeration: ['1.5'] }, ['01.50'], ['1.51']],
  ['double', { enumeration: ['INF', '-1'] }, ['INF', '-1.0'], ['NaN']],
  ['long', { enumeration: ['-1', '2'] }, ['-1'], ['1']],
  ['integer', { maxExclusive: '100000000000000000000' }, ['99999999999999999999'], ['100000000000000000000']],
  ['date', { minInclusive: '2025-01-01' }, ['12025-01-01'], ['2024-12-31']],
  ['integer', { pattern: '\\d{20}' }, ['12345678901234567890'], ['1']],
])('facets of xs:%s: %j', (base, facets, valid, invalid) =>
  expectVerdicts(restriction(base, facets), valid, invalid),
);

test.each<[string | string[], string[], string[]]>([
  ['a|b', ['a', 'b'], ['ab']],
  [['a', 'b+'], ['a', 'bb'], ['ab']],
  ['^a$', ['^a$'], ['a']],
  ['a/b\\-{2}\\.', ['a/b--.'], ['a/b--x']],
  ['\\d\\w\\s', ['٣é '], ['1_ ', '1a\u00A0']],
  ['\\i\\c*', ['_a-1'], ['1a']],
  ['[a-z-[aeiou]]+', ['xyz'], ['xa']],
  ['[^\\w-[!]]', ['?'], ['!', 'a']],
  ['[\\S\\t]{2}', ['a\t'], ['a ']],
  ['[-+a-]', ['-', '+'], [',']],
  ['\\p{IsGreek}\\P{IsBasicLatin}\\p{Lu}', ['αéA'], ['aéA', 'αeA']],
  ['.', ['😀', '\u2028'], ['\n']],
])('the pattern %j means what XSD says', (pattern, valid, invalid) =>
  expectVerdicts(restriction('string', { pattern }), valid, invalid),
);

test('a number with a pattern stays text, since the pattern may need its zeros', async () => {
  const { keeps } = await fromSchema(
    `<xs:element name="r">${restriction('int', { pattern: '\\d{3}' })}</xs:element>`,
  );
  expect(keeps('<r>007</r>').value).toBe('007');
});

test('lists and unions nest', async () => {
  const union = `<xs:simpleType><xs:union memberTypes="xs:int">${restriction('token', { enumeration: 'none' })}</xs:union></xs:simpleType>`;
  const { keeps, issues } = await fromSchema(
    `<xs:element name="r"><xs:simpleType><xs:list>${union}</xs:list></xs:simpleType></xs:element>`,
  );
  expect(keeps('<r>1 none 2</r>').value).toEqual([1, 'none', 2]);
  expect(issues('<r>1 some</r>')).toEqual(['type /r']);
});

test('qualified names compare by namespace', async () => {
  const { keeps } = await fromSchema(
    `<xs:element name="r">${restriction('QName', { enumeration: 'q:a' })}</xs:element>`,
    'xmlns:q="urn:p"',
  );
  expect(keeps('<r xmlns:p="urn:p">p:a</r>').value).toEqual({ uri: 'urn:p', local: 'a' });
});

test('a default fills an absent attribute and an empty element, and a fixed value allows no other', async () => {
  const { read, issues } = await fromSchema(
    root(`<xs:sequence><xs:element name="a" type="xs:int" default="5" minOccurs="0"/></xs:sequence>
      <xs:attribute name="b" type="xs:NMTOKENS" default="x y"/><xs:attribute name="c" type="xs:boolean" fixed="1"/>`),
  );
  expect(read('<r><a/></r>')).toEqual({ a: 5, b: ['x', 'y'], c: true });
  expect(read('<r/>').a).toBeUndefined();
  expect(issues('<r c="false"/>')).toEqual(['type /r/@c']);
});

testThatAllCompiles();
