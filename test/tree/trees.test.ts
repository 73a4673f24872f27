import { element, XmlError } from 'saxbind';
import {
  attribute,
  children,
  findAttribute,
  findChild,
  firstChild,
  parseDocument,
  parseDocumentAsync,
  parseTree,
  text,
  toObject,
} from 'saxbind/tree';
import { thrown } from '../support/errors';

test('parseTree gives builder form, with comments and CDATA only when asked', () => {
  const xml = '<a n="1">x<!--c--><![CDATA[y]]><b/></a>';
  expect(parseTree(xml)).toEqual(element('a', { n: 1 }, ['xy', element('b')]));
  expect(parseTree(xml, { comments: true, cdataAsCharacters: false }).children.slice(0, 3)).toEqual([
    'x',
    { kind: 'comment', text: 'c' },
    { kind: 'cdata', text: 'y' },
  ]);
});

describe('lookups', () => {
  const foo = parseTree('<foo a="1" b="2"><bar>1</bar><bar>2</bar><xs:baz>3</xs:baz></foo>');

  test('find an attribute, a child in any case or under any prefix, and text', () => {
    expect(attribute(foo, 'a')).toBe('1');
    expect(['bar', 'BAR', '*:bar', '*:baz', /.*:BAZ/i].map((name) => text(firstChild(foo, name)))).toEqual([
      '1',
      '1',
      '1',
      '3',
      '3',
    ]);
    expect([children(foo).length, children(foo, /bar/g).length]).toEqual([3, 2]);
  });

  test('list what is there, or give undefined', () => {
    expect(thrown(() => attribute(foo, 'c'))).toBeInstanceOf(XmlError);
    expect(() => attribute(foo, 'c')).toThrow('<foo> has no attribute c; its attributes are a, b');
    expect(() => firstChild(foo, 'baz')).toThrow('<foo> has no child baz; its children are bar, xs:baz');
    expect(() => text(foo)).toThrow('<foo> has no text; its children are bar, xs:baz');
    expect([findAttribute(foo, 'c'), findChild(foo, /BAR/)]).toEqual([undefined, undefined]);
  });
});

test.each([
  ['<foo><bar>123</bar></foo>', { foo: { bar: '123' } }],
  [
    '<foo><point><x>1</x><y>5</y></point><point><x>2</x><y>9</y></point></foo>',
    {
      foo: {
        point: [
          { x: '1', y: '5' },
          { x: '2', y: '9' },
        ],
      },
    },
  ],
  [
    '<Size>\n <Height Units="inches">0.50</Height>\n</Size>',
    { Size: { Height: { '#content': '0.50', '-Units': 'inches' } } },
  ],
  ['<a><b/><b> </b><b/></a>', { a: { b: [null, null, null] } }],
  [
    '<p:a xmlns:p="urn:p" n="1">x<b>y</b></p:a>',
    { 'p:a': { '-n': '1', '#content': { '#text': 'x', b: 'y' } } },
  ],
])('toObject of %s', (xml, object) => {
  expect(toObject(xml)).toEqual(object);
  expect(toObject(parseTree(xml))).toEqual(object);
});

test('toObject takes the names that objects inherit as data', () => {
  const object = toObject(
    '<__proto__><constructor>1</constructor><toString/><__proto__>2</__proto__><__proto__>3</__proto__></__proto__>',
  );
  expect(JSON.stringify(object)).toBe(
    '{"__proto__":{"constructor":"1","toString":null,"__proto__":["2","3"]}}',
  );
  expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
});

describe('parseDocument', () => {
  test('elements know where they stand', () => {
    const xml =
      '<?xml version="1.0"?><!--top-->\n<foo xmlns="urn:f" xml:lang="sv" xml:base="docs/"><x/><bar xml:base="../img/" bar="qwe"/></foo>';
    const document = parseDocument(xml, { base: 'https://example.com/a/b.xml' });
    const bar = firstChild(document.root, 'bar');
    expect(document).toMatchObject({
      declaration: { version: '1.0' },
      children: [{ kind: 'comment' }, { name: 'foo' }],
      rest: '',
    });
    expect(bar).toMatchObject({
      uri: 'urn:f',
      local: 'bar',
      position: 2,
      line: 2,
      column: 55,
      language: 'sv',
      base: 'https://example.com/a/img/',
    });
    expect(bar.parent).toBe(document.root);
    expect(JSON.stringify(document)).toContain('"qwe"');
    expect(() => attribute(bar, 'x')).toThrow('<bar> at 2:55');
  });

  test('space normalises whitespace, except under xml:space', () => {
    const { root } = parseDocument(
      '<a> x \n <!--c--> y<b xml:space="preserve"> \n <c xml:space="default"> \n </c></b></a>',
      { space: 'normalize', comments: false },
    );
    expect(root.children).toMatchObject([' x y', { children: [' \n ', { children: [' '] }] }]);
  });

  test('namespaces can be left unchecked', () => {
    expect(parseDocument('<p:a/>', { namespaces: false }).root.name).toBe('p:a');
  });

  test('allowRest returns what follows the root', async () => {
    expect(parseDocument('<a/> <b/>&', { allowRest: true }).rest).toBe(' <b/>&');
    expect((await parseDocumentAsync(['<a>', '</a><b', '/>'], { allowRest: true })).rest).toBe('<b');
  });

  test('transform replaces or drops each node as it completes', () => {
    const transform = (node) =>
      typeof node === 'string' ? node.trim() || null : node.name === 'ad' ? undefined : node;
    expect(parseDocument('<a> <ad>x</ad> <b> y </b></a>', { transform }).root.children).toMatchObject([
      { name: 'b', position: 1, children: ['y'] },
    ]);
  });
});
