import { codes } from '../files';
import { assert, check, load, rule, sch, valueOf } from './rules';

const limits = { ruleSteps: 200_000 };

test('a quadratic rule ends in a limit that names it, and a linear one passes', async () => {
  const xml = `<a>${Array.from({ length: 2000 }, (_, i) => `<b>${i}</b>`).join('')}</a>`;
  expect(await check(rule('b', assert('not(. = preceding::b)', 'id="U"')), xml, { limits })).toMatchObject([
    {
      code: 'limit',
      rule: 'U',
      message: 'the rules take more than 200000 steps, at U; to read it, raise limits.ruleSteps',
    },
  ]);
  const linear = [
    '. = //b',
    'not(preceding-sibling::b[1] > number())',
    'following-sibling::* or . = 1999',
    'not(../c)',
  ];
  expect(await check(rule('b', linear.map((test) => assert(test)).join('')), xml, { limits })).toEqual([]);
});

test.each([
  ['count(1 to 100000000000)'],
  ['count(for $a in 1 to 9999, $b in 1 to 9999 return $b)'],
  ["u:twice('x')"],
  ['u:down(1)'],
  ['u:both(60)'],
  ["matches(concat(string-join(for $i in 1 to 60 return 'a', ''), '!'), '^(a*)*(a*)*\\1\\2$')"],
])('%s ends in a limit', async (test) => {
  const functions = Object.entries({
    twice: 'u:twice(concat($x, $x))',
    down: '1 + u:down($x)',
    both: 'if ($x = 0) then 0 else u:both($x - 1) + u:both($x - 1)',
  }).map(
    ([name, body]) =>
      `<xsl:function name="u:${name}"><xsl:param name="x"/><xsl:sequence select="${body}"/></xsl:function>`,
  );
  expect(codes(await check(functions.join('') + rule('a', assert(test)), '<a/>'))).toEqual(['limit']);
});

test.each([
  "not(matches(., '^(a+)+$'))",
  "not(matches(., '.*([0-9a].*){3,}x'))",
  "replace(., '(a|aa)*b', '') = .",
  "count(tokenize(., '(a*)*b|a')) = 20001",
])('%s takes steps in line with the text', async (test) => {
  const xml = `<a>${'a'.repeat(20_000)}!</a>`;
  expect(await check(rule('a', assert(test)), xml, { limits: { ruleSteps: 200 * xml.length } })).toEqual([]);
});

test('a pattern that the document brings may be wrong or huge', async () => {
  expect(await valueOf('matches(., @p)', '<a p="(a"/>')).toBe('("(a" is not a pattern: a ( is not closed)');
  expect(await valueOf('matches(., @p)', '<a p="((a{999}){999}){999}"/>')).toMatch(/too large|ruleSteps/);
});

test('a number of a million digits is an issue', async () => {
  expect(await valueOf('xs:decimal(.) * 2', `<a>${'9'.repeat(1e6)}</a>`)).toBe(
    '(a number has more than 2000 digits)',
  );
});

test('a deep document ends in the limit of depth, and is checked once that is lifted', async () => {
  const xml = '<a>'.repeat(50_000) + '</a>'.repeat(50_000);
  const lifted = { limits: { depth: Infinity } };
  const schema = await load(sch(rule('/', assert("count(//a) = 50000 and . = ''"))));
  expect([codes(schema.validate(xml)), schema.validate(xml, lifted)]).toEqual([['limit'], []]);
  expect(codes(await check(rule('/', assert('deep-equal(., .)')), xml, lifted))).toEqual(['limit']);
});

test('the first 100 issues are given, whatever the warnings', async () => {
  const rules = rule('b', assert('c', 'flag="warning"') + assert('d'));
  const issues = await check(rules, `<a>${'<b/>'.repeat(500)}</a>`, { onWarning() {} });
  expect([issues.length, issues[99].path]).toEqual([100, '/a/b[100]']);
});
