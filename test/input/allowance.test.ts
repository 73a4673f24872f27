import {
  decode,
  encode,
  XmlAny,
  XmlAnyAttr,
  XmlEmbedsMany,
  XmlField,
  XmlLimitError,
  XmlMap,
  xs,
} from 'saxbind';
import { parseDocument, parseTree } from 'saxbind/tree';
import { Cache, countCached } from '../../src/xml/cache';
import { thrown } from '../support/errors';
import { mapped } from '../support/holder';

const times = (count: number, make: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i)).join('');
const inNamespace = (length: number, content: string) => `<r xmlns:p="${'u'.repeat(length)}">${content}</r>`;
const limits = { entityExpansion: 10_000 };

const Open = mapped({ attributes: XmlAnyAttr(), rest: XmlAny() });
const Keys = mapped({ a: XmlEmbedsMany(() => Open, { name: 'a' }) });
const Names = mapped({ n: XmlField({ type: [xs.QName] }) });
const Escaped = mapped({ d: XmlEmbedsMany(() => Open, { name: 'd', escaped: true }) });
const defaults = `<!DOCTYPE r [<!ATTLIST u${times(50, (i) => ` a${i} CDATA ""`)}>]><r>${'<u/>'.repeat(30)}</r>`;

describe('what a document does not spell out', () => {
  test.each<[string, (options: object) => unknown]>([
    [
      'default attributes',
      (options) => parseTree(defaults.replace('<r>', `<r>${'<u/>'.repeat(500)}`), options),
    ],
    [
      'default attributes',
      (options) => decode(Escaped, `<r>${`<d><![CDATA[${defaults}]]></d>`.repeat(9)}</r>`, options),
    ],
    [
      'copies of namespaces',
      (options) =>
        decode(
          Keys,
          inNamespace(
            16_000,
            times(99, (i) => `<a p:a${i}=""/>`),
          ),
          options,
        ),
    ],
    ['copies of namespaces', (options) => decode(Open, inNamespace(16_000, '<p:e/>'.repeat(99)), options)],
    [
      'copies of namespaces',
      (options) => decode(Names, inNamespace(16_000, '<n>p:a</n>'.repeat(99)), options),
    ],
    [
      'copies of xml:base',
      (options) =>
        parseDocument(`<r xml:base="${'b'.repeat(16_000)}/">${'<e xml:base="a"/>'.repeat(99)}</r>`, options),
    ],
    [
      'entities',
      (options) =>
        parseTree(
          `<!DOCTYPE r [<!ENTITY e "${'<e/>'.repeat(999)}">]><r>${' '.repeat(9999)}${'&e;'.repeat(11)}</r>`,
          options,
        ),
    ],
  ])('is refused past the allowance, which can be raised: %s (%#)', (what, read) => {
    const error = thrown(() => read({ limits }));
    expect(error).toBeInstanceOf(XmlLimitError);
    expect(error.message).toMatch(new RegExp(`${what} add more than .* raise limits.entityExpansion`));
    expect(() => read({ limits: { entityExpansion: 1_000_000 } })).not.toThrow();
  });

  test('costs nothing for a namespace of a usual length', () => {
    const { rest }: any = decode(Open, inNamespace(100, '<p:e/>'.repeat(9999)), {
      limits: { entityExpansion: 0 },
    });
    expect(rest).toHaveLength(9999);
  });

  test('is not made for attributes that are only checked', () => {
    const tag = `<u${times(900, (i) => ` p:a${100 + i}=""`)}/>`;
    expect(decode(Names, inNamespace(17_000, tag.repeat(4)), { limits })).toEqual({ n: [] });
  });
});

describe('issues', () => {
  const Item = mapped({ n: XmlField({ type: Number }) });
  const List = mapped({ i: XmlEmbedsMany(() => Item, { name: 'i' }), last: XmlField({ type: String }) });

  test('do not repeat a long namespace', () => {
    const warnings: string[] = [];
    const xml = inNamespace(500_000, `${'<i><p:n/></i>'.repeat(100)}<last/>`);
    const { issues } = thrown(() =>
      decode(List, xml, { onWarning: ({ message }) => warnings.push(message) }),
    );
    expect(issues).toHaveLength(100);
    for (const message of [...warnings, ...issues.map((issue) => issue.message)])
      expect(message.length).toBeLessThan(1200);
  });

  test('keep both ends of a long message', () => {
    const parse = (text: string) => {
      throw new Error(`bad ${text}; mend it`);
    };
    const type = mapped({ v: XmlField({ type: { parse, format: String } }) });
    expect(thrown(() => decode(type, `<r><v>${'x'.repeat(9999)}</v></r>`)).issues[0].message).toMatch(
      /^bad x{995}…x{991}; mend it$/,
    );
  });

  test('after the first keep the end of a long path, as warnings do', () => {
    const Tree: any = mapped({ n: XmlField({ type: [Number] }), more: XmlMap('*', { embed: () => Tree }) });
    const name = 'b'.repeat(1000);
    const xml = `<r>${`<${name}>`.repeat(99)}<n/><n/>${`</${name}>`.repeat(99)}</r>`;
    const found = thrown(() => decode(Tree, xml)).issues.slice(1);
    decode(Tree, xml, { tolerate: ['type'], onWarning: (issue) => found.push(issue) });
    expect(found.map(({ path, property }) => [path.length, property.length])).toEqual(
      Array(3).fill([2000, 2000]),
    );
    expect(found[0].path).toMatch(/^….*\/n\[2\]$/);
  });

  test('are looked for only up to a thousand, and what is then skipped is not missing', () => {
    const { issues, message } = thrown(() => decode(List, `<r>${'<i/>'.repeat(5000)}<last/></r>`));
    expect(issues[0].path).toBe('/r/i[1]/n');
    expect(message).toMatch(/and at least 901 more$/);
  });
});

describe('caches', () => {
  test('start anew when together they hold too much', () => {
    const cache = new Cache<string, number>(() => new Map());
    countCached(Infinity);
    cache.set('a', 1);
    countCached(4_000_000);
    expect(cache.get('a')).toBe(1);
    countCached(5_000_000);
    expect(cache.get('a')).toBeUndefined();
  });

  test('may do so in the middle of a document', () => {
    const xml = `<r>${times(40, (i) => `<a xmlns:ns1="${'u'.repeat(300_000)}${i}" ns1:k="${i}"/>`)}</r>`;
    expect(encode(decode(Keys, xml) as object, { declaration: false }) === xml).toBe(true);
  });
});
