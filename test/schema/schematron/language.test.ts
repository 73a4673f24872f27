import { loadSchema } from 'saxbind/schema';
import { rejection } from '../../support/errors';
import { codes, folder, messages, ORDER_XSD, places } from '../files';
import { assert, check, load, rule, sch, show, valueOf } from './rules';

const ids = (issues) => issues.map(({ rule }) => rule);
const fails = (id, attributes = '') => assert('false()', `id="${id}" ${attributes}`);

describe('issues', () => {
  test('a failed assert and a fired report are issues at the context node, in document order', async () => {
    const rules =
      rule('b', '<report id="R" test="@x">has <value-of select="@x"/></report>') +
      rule('a', assert('count(b) = 1', 'id="A"', '<name/>  needs\n <emph>one</emph> <name path="b[1]"/>'));
    expect(await check(rules, '<a>\n <b/>\n <b x="1"/></a>')).toEqual([
      { code: 'schema', rule: 'A', message: 'a needs one b', path: '/a', property: '', line: 1, column: 1 },
      { code: 'schema', rule: 'R', message: 'has 1', path: '/a/b[2]', property: '', line: 3, column: 2 },
    ]);
  });

  test('any kind of node can be a context', async () => {
    const rules = ['/', '@x', 'text()', 'comment()', 'processing-instruction(p)'].map((each) =>
      rule(each, fails('x')),
    );
    expect(places(await check(rules.join(''), '<a x="1">\n<!--c--><?p?></a>'))).toEqual([
      '1:1 /',
      '1:1 /a/@x',
      '1:10 /a',
      '2:1 /a',
      '2:9 /a',
    ]);
  });

  test('diagnostics follow the message, and an assertion without words names its test', async () => {
    const rules = `${rule('a', `<let name="n" value="2"/>${assert('b', 'diagnostics="d e"', 'No b.')}${assert('c')}`)}
      <diagnostics><diagnostic id="d">Add <value-of select="$n"/>.</diagnostic><diagnostic id="e">Now.</diagnostic></diagnostics>`;
    const issues = await check(rules, '<a/>');
    expect(messages(issues)).toEqual(['No b. Add 2. Now.', 'the test "c" is false']);
    expect(issues[0]).not.toHaveProperty('rule');
  });

  test('only the first rule of a pattern fires, whatever names the contexts have', async () => {
    const rules = ['b[@x]', '*[@y]', 'b', '*'].map(
      (context, i) => `<rule context="${context}">${fails(i)}</rule>`,
    );
    const issues = await check(
      `<pattern>${rules.join('')}</pattern>`,
      '<a><b x="" y=""/><b y=""/><b/><c y=""/></a>',
    );
    expect(ids(issues)).toEqual(['3', '0', '1', '2', '1']);
  });

  test('an expression that fails is an issue of its assertion, and the others run', async () => {
    const rules = `<let name="n" value="xs:decimal(.)"/><let name="unused" value="xs:date(.)"/>`;
    const issues = await check(
      rule('a', rules + assert('$n > 0', 'id="A"', 'Positive.') + fails('B')),
      '<a>abc</a>',
    );
    expect(ids(issues)).toEqual(['A', 'B']);
    expect(issues[0].message).toBe('"abc" is not an xs:decimal, so this cannot be checked: Positive.');
  });

  test('a context that fails does not match, and is warned of', async () => {
    const onWarning = jest.fn();
    expect(await check(rule('a[. > 0]', fails('A')), '<a>abc</a>', { onWarning })).toEqual([]);
    expect(messages(onWarning.mock.calls.flat())).toEqual([
      '"abc" is not an xs:double, so the rule for "a[. > 0]" is not applied',
    ]);
  });

  test('position() counts among sibling elements, in a lazy variable too', async () => {
    const rules = rule(
      'b',
      `<let name="n" value="position()"/>${show('last(), (7, 8, 9)[position() = $n]')}`,
    );
    expect(messages(await check(rules, '<a x="1"> <b/> <b/></a>'))).toEqual(['[2 7]', '[2 8]']);
  });
});

describe('warnings, severity and phases', () => {
  const verdicts = async (text, options?) => {
    const warnings = [];
    const errors = (await load(text, options)).validate('<a/>', {
      onWarning: (issue) => warnings.push(issue),
    });
    return [ids(errors).join(''), ids(warnings).join('')];
  };
  const FLAGGED =
    sch(`${rule('a', fails('A', 'flag="WARN"') + fails('B', 'role="information"') + fails('C', 'flag="fatal"'))}
    <pattern><rule context="a" role="warning">${fails('D')}${fails('E', 'role="error"')}</rule></pattern>`);

  test("an assertion's flag or role counts, and else its rule's", async () => {
    expect(await verdicts(FLAGGED)).toEqual(['CE', 'ABD']);
  });

  test('severity replaces them by id', async () => {
    const severity = { A: 'error', B: 'off', C: 'warning', E: 'off' };
    expect(await verdicts(FLAGGED, { severity })).toEqual(['A', 'CD']);
    await expect(load(FLAGGED, { severity: { X: 'off' } })).rejects.toThrow(
      'severity names X, but no assertion',
    );
    await expect(load(FLAGGED, { severity: { A: 'fatal' as any } })).rejects.toThrow(TypeError);
  });

  const phased = (attributes = '') =>
    sch(
      `<phase id="one"><let name="v" value="1"/><active pattern="p"/></phase><phase id="two"><active pattern="q"/></phase>
      <let name="v" value="0"/>
      <pattern id="p"><rule context="a">${fails('P')}${assert('$v = 0', 'id="V"')}</rule></pattern>
      <pattern id="q"><rule context="a">${fails('Q')}</rule></pattern>`,
      attributes,
    );

  test.each([
    ['', undefined, 'PQ'],
    ['', 'one', 'PV'],
    ['defaultPhase="two"', undefined, 'Q'],
    ['defaultPhase="two"', '#ALL', 'PQ'],
  ])('with %p, the phase %p runs %s', async (attributes, phase, expected) => {
    expect(await verdicts(phased(attributes), { phase, severity: { Q: 'error' } })).toEqual([expected, '']);
  });

  test('a phase holds for the sets that have it, and one of them must', async () => {
    const path = folder({ 'a.sch': phased(), 'b.xml': sch(rule('a', fails('B'))) });
    const files = [path('a.sch'), path('b.xml')];
    expect(ids((await loadSchema(files, { phase: 'two' })).validate('<a/>'))).toEqual(['Q', 'B']);
    await expect(loadSchema(files, { phase: 'three' })).rejects.toThrow(
      'no rule set has the phase three; they have one, two',
    );
  });
});

describe('reuse', () => {
  test('parameters of an abstract pattern are replaced as whole names', async () => {
    const rules = `<pattern abstract="true" id="m"><rule context="$row">${assert('$row-ok', 'id="A"', 'Bad $row.')}</rule></pattern>
      <pattern is-a="m"><param name=" row " value="b"/><param name="row-ok" value="@x"/></pattern>
      <pattern is-a="m"><param name="row" value="c"/><param name="row-ok" value="@y"/></pattern>`;
    expect(messages(await check(rules, '<a><b/><b x=""/><c x=""/></a>'))).toEqual(['Bad b.', 'Bad c.']);
  });

  test('a rule extends abstract ones, in other patterns too, and gets their variables', async () => {
    const rules = `<pattern><rule abstract="true" id="r"><let name="n" value="name()"/>${fails('A')}</rule></pattern>
      <pattern><rule abstract="true" id="s"><extends rule="r"/></rule><rule context="a"><extends rule="s"/>${show('$n')}</rule></pattern>`;
    expect(messages(await check(rules, '<a/>'))).toEqual(['the test "false()" is false', '[a]']);
  });

  test('includes, extends and documents are found beside the file that names them', async () => {
    const part = (tag, rest) => `<${tag} xmlns="http://purl.oclc.org/dsdl/schematron" ${rest}</${tag}>`;
    const schema = await load(sch('<include href="sub/p.sch"/><include href="sub/all.sch#q"/>'), undefined, {
      'sub/p.sch': part('pattern', '><rule context="a"><extends href="r.sch"/></rule>'),
      'sub/r.sch': part('rule', `>${assert(". = document('codes.xml')//code", 'id="A"')}`),
      'sub/codes.xml': '<codes><code>EUR</code></codes>',
      'sub/all.sch': sch(`<pattern id="q"><rule context="a">${assert('@x', 'id="Q"')}</rule></pattern>`),
    });
    expect([ids(schema.validate('<a>EUR</a>')), ids(schema.validate('<a x="">USD</a>'))]).toEqual([
      ['Q'],
      ['A'],
    ]);
  });

  test("a pattern's variable is global, and variables may come in any order", async () => {
    const before = '<let name="b" value="$c + 1"/><pattern><let name="c" value="count(*/*)"/></pattern>';
    expect(await valueOf('$b', '<a><b/></a>', before)).toBe('2');
  });

  test('a variable may hold elements', async () => {
    const before = '<let name="t"><u:c k="1">one</u:c> <u:c k="2">two</u:c></let>';
    expect(await valueOf('$t/u:c[@k = current()/@n]', '<a n="2"/>', before)).toBe('two');
  });

  test('keys look nodes up', async () => {
    const before = '<xsl:key name="k" match="b | /a/c" use="@v"/>';
    const xml = '<a><b v="x">1</b><c v="x">2</c><b v="y">3</b></a>';
    expect(await valueOf("key('k', ('y', 'x')), count(key('k', 'x', c))", xml, before)).toBe('1 2 3 1');
    expect(await valueOf("generate-id(key('k', b/@v)) = generate-id(b)", xml, before, 'xslt')).toBe('true');
  });

  test('functions convert by their types, choose, and call themselves', async () => {
    const before = `<function xmlns="http://www.w3.org/1999/XSL/Transform" name="u:digits" as="xs:integer">
        <param name="n" as="xs:integer"/><variable name="base">10</variable>
        <choose><when test="$n = 0">0</when>
        <otherwise><value-of select="$n mod $base + u:digits(xs:integer($n idiv $base))"/></otherwise></choose>
      </function>
      <xsl:function name="u:odd"><xsl:param name="n"/><xsl:if test="$n mod 2"><xsl:sequence select="$n"/></xsl:if></xsl:function>`;
    expect(
      await valueOf(
        'u:digits(.) instance of xs:integer, u:digits(.), u:odd(2), u:odd(3)',
        '<a>1234</a>',
        before,
      ),
    ).toBe('true 10 3');
  });
});

test('rules run only on a document that is valid under the XSD', async () => {
  const path = folder({ 'order.xsd': ORDER_XSD, 'order.sch': sch(rule('order', assert('line', 'id="L"'))) });
  const schema = await loadSchema([path('order.sch'), path('order.xsd')]);
  expect([ids(schema.validate('<order/>')), ids(schema.validate('<order id="1"/>'))]).toEqual([
    [undefined],
    ['L'],
  ]);
  expect(codes(schema.validate('<order'))).toEqual(['syntax']);
});

test('id() finds an xml:id under a DOCTYPE, and fails only where that may declare the id', async () => {
  const xml = '<a xml:id="x"/>';
  expect(await valueOf("count(id('x y'))", `<!DOCTYPE a>${xml}`)).toBe('1');
  expect(await valueOf("count(id('x'))", `<!DOCTYPE a SYSTEM "a.dtd">${xml}`)).toBe('1');
  expect(await valueOf("count(id('y'))", `<!DOCTYPE a SYSTEM "a.dtd">${xml}`)).toContain(
    'the DOCTYPE may declare',
  );
});

test('what published rules take from XSLT is there', async () => {
  expect(await valueOf("xsd:integer('07')", '<a/>', '<xsl:output indent="yes"/>')).toBe('7');
  for (const [context, count] of [
    ['document-node()', 1],
    ['document-node()[a]', 1],
    ['document-node()[b]', 0],
  ] as const)
    expect(await check(rule(context, assert('false()')), '<a/>')).toHaveLength(count);
});

test.each([
  ['<include xmlns="http://www.w3.org/2001/XInclude" href="a.sch"/>', 'use the <include> of Schematron'],
  [rule('a', assert('b', 'xmlns=""')), '<assert> is in no namespace'],
  [rule('a', assert('b[', 'id="A"')), 'in the test of A: a value is expected at the end'],
  [rule('a', assert('a || b')), '|| belongs to XPath 3'],
  [rule('a', assert("format-date(., '')")), 'the function format-date() is unknown, or not supported'],
  [rule('a', assert('count(a, b)')), 'count() takes 1 argument, not 2'],
  [rule('a', assert('x:b')), 'the prefix x is not declared'],
  [rule('a', assert('$v')), 'the variable $v is not declared'],
  [rule('a', assert("key('k', .)")), 'no xsl:key has the name k'],
  [rule('a', assert("compare(., ., 'urn:de')")), 'the only collation is that of code points'],
  [rule('a', assert('doc(@href)')), 'doc() is supported only for a file that the rules name'],
  [rule('a', assert("doc('https://example.com/a.xml')")), 'is not a local file, and nothing is fetched'],
  [rule('count(a)', ''), 'in the context: it does not select nodes'],
  [rule('a', '<extends rule="r"/>'), 'no abstract rule has the id r'],
  [rule('a', '<asert test="b"/>'), '<asert> is not supported in <rule>'],
  ['<pattern documents="@href"/>', 'the attribute documents is not supported'],
  ['<xsl:function name="u:f"><xsl:for-each select="1"/></xsl:function>', '<xsl:for-each> is not supported'],
  ['<xsl:import href="a.xsl"/>', '<xsl:import> is not supported'],
  ['<let name="v" value="$v"/>', 'the variable $v depends on itself'],
  ['<include href="no.sch"/>', '"no.sch" does not exist'],
  ['<include id="i" href="#i"/>', '#i includes itself'],
])('%s is refused on loading', async (content, cause) => {
  const error = await rejection(load(sch(content)));
  expect(error.name).toBe('XmlError');
  expect(error.message).toMatch(/rules\.sch:2:\d+ /);
  expect(error.message).toContain(cause);
});

test('another binding is refused', async () => {
  await expect(load(sch('', 'queryBinding="xslt3"'))).rejects.toThrow(
    'the queryBinding xslt3 is not supported',
  );
});
