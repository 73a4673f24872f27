import {
  create,
  decode,
  element,
  encode,
  XmlAttr,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlLimitError,
  XmlRoot,
  XmlType,
  XmlValidationError,
} from 'saxbind';
import { XSI } from '../../fixtures/mappings/fixture';
import { Doc, DOC_XML } from '../../fixtures/mappings/namespaces';
import { Example, EXAMPLE_XML } from '../../fixtures/mappings/structure';
import { Card, Contact, Open, Payment, Wallet } from '../../fixtures/mappings/vocabularies';
import { issuesOf, thrown } from '../support/errors';
import { mapped } from '../support/holder';

@XmlRoot('node')
class Node {
  @XmlAttr({ optional: true }) label?: string;
  @XmlField({ optional: true }) text?: string;
  @XmlField({ optional: true, cdata: true }) code?: string;
  @XmlEmbedsMany(() => Node) children!: Node[];
}

const bare = (value, options = {}) => encode(value, { declaration: false, ...options });

test('indent lays out elements and leaves text alone', () => {
  expect(encode(decode(Example, EXAMPLE_XML), { indent: 2 })).toBe(
    EXAMPLE_XML.trim().replace(/<\?.*\?>/, '<?xml version="1.0" encoding="UTF-8"?>'),
  );
  expect(bare(create(Node, { text: ' a\n' }), { indent: '\t' })).toBe('<node>\n\t<text> a\n</text>\n</node>');
  expect(() => encode(new Node(), { indent: '<x>' })).toThrow('indent must be');
});

test('a legacy encoding gets character references, in CDATA too', () => {
  const node = create(Node, { label: 'é', text: '€😀', code: 'aé\rb' });
  const xml = encode(node, { declaration: { encoding: 'ISO-8859-1', standalone: true } });
  expect(xml).toMatch(/^<\?xml version="1.0" encoding="ISO-8859-1" standalone="yes"\?>[ -~]+$/);
  expect(decode(Node, Buffer.from(xml, 'latin1'))).toEqual(node);
  expect(() => encode(element('é'), { declaration: { encoding: 'US-ASCII' } })).toThrow('legacy encoding');
  expect(() => encode(node, { declaration: { encoding: '"?><x' } })).toThrow('declaration.encoding');
});

test.each(['\0', '\x1B', '\uD800', '\uDC00x', '\uFFFF'])(
  'the character %j is an error that names the property',
  (bad) => {
    const error = thrown(() =>
      encode(create(Node, { children: [{}, { label: bad, text: bad, code: bad }] })),
    );
    expect(error).toBeInstanceOf(XmlValidationError);
    expect(error.issues.map(({ property }) => property)).toEqual([
      'children[1].label',
      'children[1].text',
      'children[1].code',
    ]);
    expect(error.message).toMatch(
      /^\/node\/node\[2\]\/@label \(children\[1\]\.label\): the character U\+[0-9A-F]{4}/,
    );
  },
);

test('all missing and mistyped values are reported at once', () => {
  const example = create(Example, {
    someattr: 'a',
    x: null,
    y: 'no',
    z: new Node(),
    j: [null],
    g: 'one',
  } as any);
  expect(issuesOf(() => encode(example))).toEqual([
    'missing /a/@otherattr',
    'missing /a/x',
    'type /a/y',
    'type /a/z',
    'type /a/j[1]',
    'type /a/g',
  ]);
  expect(thrown(() => encode(create(Contact, { via: { kind: 'fax', value: 1 } } as any))).message).toMatch(
    'a kind out of email, phone',
  );
});

test('a cycle among instances is an error, and the same instance twice is not', () => {
  const [root, child] = [create(Node, {}), create(Node, {})];
  root.children.push(child, child);
  expect(bare(root)).toBe('<node><node/><node/></node>');
  child.children.push(root);
  expect(thrown(() => encode(root)).issues[0]).toMatchObject({
    property: 'children[0].children[0]',
    message: expect.stringContaining('cycle'),
  });
});

test('nesting beyond the stack is a limit error', () => {
  let node = new Node();
  for (let i = 0; i < 20_000; i++) node = Object.assign(new Node(), { children: [node] });
  expect(() => encode(node)).toThrow(XmlLimitError);
});

test('a plain object can stand for an embedded class, but not for the root', () => {
  expect(bare(Object.assign(new Node(), { children: [{ text: 'a' }] }))).toBe(
    '<node><node><text>a</text></node></node>',
  );
  expect(() => encode({ text: 'a' })).toThrow('create(Class, data)');
});

test("the caller's prefixes go before those of the mapping", () => {
  const xml = bare(decode(Doc, DOC_XML), { prefixes: { a: 'urn:a', b: 'urn:c' } });
  expect(xml).toBe(
    '<a:doc xmlns:a="urn:a" xmlns:b="urn:c" xmlns:ns1="urn:b" xml:lang="en" ns1:id="1"><a:title>A</a:title>' +
      '<ns1:title>B</ns1:title><bare>C</bare><b:inner><b:deep>D</b:deep></b:inner></a:doc>',
  );
  expect(() => bare(new Node(), { prefixes: { 'a b': 'urn:a' } })).toThrow(XmlValidationError);
});

test('a subclass that could not be read back is refused, and one that maps nothing more stands for its base', () => {
  class Proxy extends Card {}
  class Cash extends Payment {
    @XmlField() till!: string;
  }
  expect(bare(create(Wallet, { payments: [create(Proxy, { amount: 1, last4: '1' })] }))).toContain(
    'xsi:type="c:Card"',
  );
  expect(() => encode(create(Wallet, { payments: [create(Cash, { amount: 1, till: 'a' })] }))).toThrow(
    'add it to the subtypes',
  );
});

test.each([
  [{ attributes: { 'a b': '1' } }, 'not a name for an attribute'],
  [{ attributes: { xmlns: 'urn:x' } }, 'not a name for an attribute'],
  [{ attributes: { id: '2' } }, 'is mapped by Open.id'],
  [{ rest: [element('p:x')] }, 'prefix p, which is not declared'],
  [{ rest: ['text'] }, 'expected an XmlElement'],
])('unmapped content that would not read back is refused (%#)', (data, message) => {
  expect(() => encode(create(Open, { id: '1', ...data } as any))).toThrow(message);
});

describe('the build option', () => {
  const emails = (list) => list.map((email) => element('email', { kind: 'work' }, email));
  const write = (properties, data) => bare(create(mapped(properties), data));

  test('writes a property in place of its derived form', () => {
    const properties = {
      n: XmlAttr({ type: Number, build: (n) => n.toFixed(2) }),
      node: XmlEmbedsOne(() => Node, { build: (node, owner) => element('x', { n: owner.n }, node.text) }),
    };
    expect(write(properties, { n: 1, node: { text: 'a' } })).toBe('<r n="1.00"><x n="1">a</x></r>');
  });

  test('writes inside the wrapper, unless it gives the wrapper itself', () => {
    const list = (build) =>
      write({ email: XmlField({ type: [String], wrapper: 'emails', build }) }, { email: ['a'] });
    expect(list(emails)).toBe('<r><emails><email kind="work">a</email></emails></r>');
    expect(list((all) => element('emails', { count: all.length }, emails(all)))).toBe(
      '<r><emails count="1"><email kind="work">a</email></emails></r>',
    );
  });
});

test('a root whose xsi:type picked a class with another root keeps its name', () => {
  @XmlRoot('a')
  @XmlType({ subtypes: () => [B] })
  class A {}
  @XmlRoot('b')
  class B extends A {}
  const xml = `<a ${XSI} xsi:type="B"/>`;
  expect([bare(decode(A, xml)), bare(new B())]).toEqual([xml, '<b/>']);
});

test('a plain copy of a subtype is refused, not cut down to its base', () => {
  expect(() => encode(Object.assign(new Wallet(), { payments: [{ amount: 1, last4: '1' }] }))).toThrow(
    'create(Card, data)',
  );
});
