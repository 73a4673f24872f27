import { decode, XmlError, XmlLimitError, XmlText } from 'saxbind';
import { parseStream } from 'saxbind/sax';
import { parseTree, text } from 'saxbind/tree';
import { rejection, thrown } from '../support/errors';
import { mapped } from '../support/holder';
import { endless } from '../support/streams';

const attributes = (count) => Array.from({ length: count }, (_, i) => ` a${i}=""`).join('');

test.each([
  ['depth', (n) => '<a>'.repeat(n) + '</a>'.repeat(n), 256],
  ['attributes', (n) => `<a${attributes(n)}/>`, 1000],
  ['nameLength', (n) => `<${'a'.repeat(n)}/>`, 1000],
  ['textLength', (n) => `<a>${'x'.repeat(n)}</a>`, 10_000_000],
])('%s allows its default, refuses one more, and can be raised', (name, make, limit) => {
  expect(parseTree(make(limit)).kind).toBe('element');
  const error = thrown(() => parseTree(make(limit + 1)));
  expect(error).toBeInstanceOf(XmlLimitError);
  expect(error.issues).toMatchObject([
    { code: 'limit', message: expect.stringContaining(`raise limits.${name}`) },
  ]);
  expect(parseTree(make(limit + 1), { limits: { [name]: Infinity } }).kind).toBe('element');
});

test.each([
  ['depth', '', '<a>'],
  ['attributes', '<a', ' b=""'],
  ['nameLength', '<a', 'a'],
  ['nameLength', '<a b', 'b'],
  ['nameLength', '<a></a', 'a'],
  ['nameLength', '<a>&a', 'a'],
  ['nameLength', '<?a', 'a'],
  ['textLength', '<a>', 'x'],
  ['textLength', '<a>', '&amp;'],
  ['textLength', '<a b="', 'x'],
  ['textLength', '<a><!--', 'x'],
  ['textLength', '<a><![CDATA[', ']'],
  ['textLength', '<?p ', 'x'],
  ['textLength', '<?xml version="', '1'],
  ['textLength', '<!DOCTYPE a [', '<!-- x -->'],
  ['documentLength', '<a>', '<b/>'],
])('%s ends an endless %s%s…', async (name, start, repeated) => {
  const source = endless(start, repeated);
  const error = await rejection(parseStream(source, () => 0, 0, { limits: { [name]: 100 } }));
  expect(error).toBeInstanceOf(XmlLimitError);
  expect(error.message).toContain(`limits.${name}`);
  expect(source.pulled).toBeLessThan(110);
  expect(source.closed).toBe(true);
});

test('a mapped value is bounded however it is cut into pieces', () => {
  const xml = `<r>${'xx<!---->'.repeat(6)}</r>`;
  expect(() => decode(mapped({ v: XmlText({ type: String }) }), xml, { limits: { textLength: 10 } })).toThrow(
    XmlLimitError,
  );
});

test('honest references are no entity expansion', () => {
  expect(
    text(parseTree(`<a>${'&amp;&#233;'.repeat(500_000)}</a>`, { limits: { entityExpansion: 0 } })),
  ).toHaveLength(1_000_000);
});

const laughs = (leaf) =>
  `<!ENTITY e0 "${leaf}">${Array.from({ length: 30 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('')}`;

test.each([
  `<!DOCTYPE a [${laughs('ha')}]><a>&e30;</a>`,
  `<!DOCTYPE a [${laughs('')}]><a>&e30;</a>`,
  `<!DOCTYPE a [${laughs('<b/>')}]><a>&e30;</a>`,
  `<!DOCTYPE a [${laughs('ha')}]><a b="&e30;"/>`,
  `<!DOCTYPE a [${laughs('ha')}<!ATTLIST a b CDATA "&e30;">]><a/>`,
  `<!DOCTYPE a [${laughs('ha')}<!ATTLIST b c CDATA "&e4;">]><a>${'<b/>'.repeat(1000)}</a>`,
  `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(50_000)}">]><a>${'<b>&e;</b>'.repeat(1000)}</a>`,
  `<!DOCTYPE a [${laughs('').replaceAll('ENTITY', 'ENTITY %').replaceAll('&', '&#37;')}%e30;]><a/>`,
])('entities that expand without bound are refused (%#)', (xml) => {
  expect(thrown(() => parseTree(xml)).issues).toMatchObject([
    { code: 'limit', message: expect.stringContaining('limits.entityExpansion') },
  ]);
});

test('a long document may expand to ten times its length', () => {
  expect(
    text(parseTree(`<!DOCTYPE a [<!ENTITY e "${'x'.repeat(20)}">]><a>${'&e;'.repeat(100_000)}</a>`)),
  ).toHaveLength(2_000_000);
});

test('a misspelt or senseless limit is refused, not ignored', () => {
  expect(() => parseTree('<a/>', { limits: { maxDepth: 1 } as any })).toThrow(
    'limits.maxDepth is not a limit',
  );
  expect(() => parseTree('<a/>', { limits: { depth: NaN } })).toThrow('limits.depth must be');
});

test.each(['<!DOCTYPE #><a/>', '<!DOCTYPE a [%#;]><a/>', '<!DOCTYPE a [<!ATTLIST a b CDATA "&#;">]><a/>'])(
  'a name of millions of characters in %s is an XmlError',
  (xml) => {
    expect(() => parseTree(xml.replace('#', 'あ'.repeat(9_000_000)))).toThrow(XmlError);
  },
);
