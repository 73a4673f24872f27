import {
  build,
  cdata,
  comment,
  create,
  element,
  encode,
  processingInstruction,
  reference,
  registerBuilder,
  render,
  toXml,
  XmlBuilder,
  XmlEmbedsMany,
  XmlField,
  XmlRoot,
  XmlValidationError,
} from 'saxbind';
import { parseTree } from 'saxbind/tree';
import { mapped } from '../support/holder';

const node = (name, attributes, children) => ({ kind: 'element', name, attributes, children });
const fragment = (content, options = {}) => render(content, { declaration: false, ...options });

test('@XmlBuilder derives a form from keys and functions', () => {
  const buildEmails = (emails) =>
    element(
      'emails',
      { count: emails.length },
      emails.map((email) => element('email', [], email)),
    );
  @XmlBuilder({
    name: 'person',
    attributes: ['gender', 'unset'],
    children: ['name', ['emails', buildEmails]],
  })
  class Person {
    name = 'Alice';
    gender = 'female';
    emails = ['alice@foo.com', 'alice@bar.com'];
  }
  expect(build(new Person())).toEqual(
    node(
      'person',
      [['gender', 'female']],
      [
        'Alice',
        node(
          'emails',
          [['count', '2']],
          [node('email', [], ['alice@foo.com']), node('email', [], ['alice@bar.com'])],
        ),
      ],
    ),
  );
});

test('toXml goes before a registered builder, and that before decorators', () => {
  @XmlRoot('user')
  class User {
    username = 'alice99';
    @XmlField() name = 'Alice';
  }
  class Admin extends User {
    [toXml]() {
      return element('Admin');
    }
  }
  expect(build(new User())).toEqual(node('user', [], [node('name', [], ['Alice'])]));
  registerBuilder(User, (user) =>
    element('Person', [['userName', user.username]], [element('Name', [], user.name)]),
  );
  expect(build(new User())).toEqual(node('Person', [['userName', 'alice99']], [node('Name', [], ['Alice'])]));

  const team = create(mapped({ users: XmlEmbedsMany(() => User) }), { users: [new Admin(), new User()] });
  expect(encode(team, { declaration: false })).toBe(
    '<r><Admin/><Person userName="alice99"><Name>Alice</Name></Person></r>',
  );
});

test('scalars become text, arrays are spliced and nothing is nothing', () => {
  expect(build([1e21, [true, null, [2n]], undefined, new Date(0)])).toEqual([
    '1000000000000000000000',
    'true',
    '2',
    '1970-01-01T00:00:00.000Z',
  ]);
});

test.each([
  [new Map(), 'an instance of Map'],
  [{ a: 1 }, 'a plain Object'],
  [() => 1, 'a function'],
  [Symbol(), 'a symbol'],
  [NaN, 'NaN'],
])('anything else is an error that names the type (%#)', (value, name) => {
  expect(() => element('a', {}, value)).toThrow(name);
});

test('a builder that never ends is an error, and the next build works', () => {
  const endless = { [toXml]: () => element('a', {}, endless) };
  expect(() => build(endless)).toThrow('cycle');
  expect(build([['a']])).toEqual(['a']);
});

test('every kind of node is rendered', () => {
  const content = element('a', { q: '"<&' }, [
    '<&>',
    cdata('x]]>y'),
    comment(' c '),
    reference('amp'),
    reference(233),
    processingInstruction('p', 'd'),
  ]);
  expect(fragment(content)).toBe(
    '<a q="&quot;&lt;&amp;">&lt;&amp;&gt;<![CDATA[x]]]]><![CDATA[>y]]><!-- c -->&amp;&#233;<?p d?></a>',
  );
});

test.each([
  element('a b'),
  element('a', { 'x="1" y': 2 }),
  element('a', [
    ['x', 1],
    ['x', 2],
  ]),
  comment('a--b'),
  comment('a-'),
  reference('a;<b'),
  reference('#0'),
  processingInstruction('p', '?><x/>'),
  processingInstruction('XML'),
  { kind: 'other' },
  '\0',
])('what would not be well-formed is refused (%#)', (bad) => {
  expect(() => render(node('r', [], [bad]) as any)).toThrow(XmlValidationError);
});

test('a document has one root, and a fragment need not', () => {
  expect(() => render([element('a'), element('b')])).toThrow('declaration: false');
  expect(fragment([element('a'), 'x'])).toBe('<a/>x');
  expect(render([comment('c'), element('a')], { indent: 1, prefixes: { p: 'urn:p' } })).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<!--c-->\n<a xmlns:p="urn:p"/>',
  );
});

test('indent stays out of mixed content and xml:space, wherever the text stands', () => {
  const tree = parseTree('<r><p><b><i/></b> tail</p><q xml:space="preserve"><b/></q><s><t/></s></r>');
  expect(fragment(tree, { indent: 1 })).toBe(
    '<r>\n <p><b><i/></b> tail</p>\n <q xml:space="preserve"><b/></q>\n <s>\n  <t/>\n </s>\n</r>',
  );
});

test('a tree of any depth is rendered, and one that holds itself is refused', () => {
  const xml = `${'<a>'.repeat(30_000)}x${'</a>'.repeat(30_000)}`;
  expect(fragment(parseTree(xml, { limits: { depth: Infinity } }))).toBe(xml);
  const loop = element('a');
  loop.children.push(element('b', {}, element('c', {}, loop)));
  expect(() => render(loop)).toThrow('holds itself');
});
