import { encode } from 'saxbind';
import { fromSchema, root, testThatAllCompiles, XSI } from './support/project';

const el = (name: string, attributes = '') => `<xs:element name="${name}" type="xs:int" ${attributes}/>`;
const seq = (body: string, attributes = '') => `<xs:sequence ${attributes}>${body}</xs:sequence>`;
const kinds = (items: { kind: string }[]) => items.map(({ kind }) => kind);
const derived = (name: string, how: string, base: string, body: string) =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:${how} base="${base}">${body}</xs:${how}></xs:complexContent></xs:complexType>`;

describe('content models', () => {
  test('counts are checked', async () => {
    const { keeps, issues } = await fromSchema(root(seq(el('a') + el('b', 'minOccurs="2" maxOccurs="3"'))));
    expect(keeps('<r><a>1</a><b>2</b><b>3</b></r>')).toMatchObject({ a: 1, b: [2, 3] });
    expect(issues('<r><b>2</b></r>').sort()).toEqual(['missing /r/a', 'rule /r/b']);
    expect(issues(`<r><a>1</a>${'<b>2</b>'.repeat(4)}</r>`)).toEqual(['rule /r/b']);
  });

  test('a plain choice takes exactly one', async () => {
    const { keeps, issues } = await fromSchema(root(`<xs:choice>${el('a')}${el('b')}${el('c')}</xs:choice>`));
    expect(keeps('<r><b>1</b></r>').choice).toEqual({ kind: 'b', value: 1 });
    expect(issues('<r><a>1</a><b>1</b></r>')).toEqual(['repeated /r/b']);
    expect(issues('<r/>')).toHaveLength(1);
  });

  test('a choice of sequences gives plain properties where one order suits every branch', async () => {
    const { keeps, issues } = await fromSchema(
      root(`<xs:choice>${seq(el('a') + el('x'))}${seq(el('b') + el('x'))}</xs:choice>`),
    );
    expect(keeps('<r><b>1</b><x>2</x></r>')).toMatchObject({ b: 1, x: 2 });
    expect(issues('<r><a>1</a></r>')).toEqual(['missing /r/x']);
  });

  test('a repeated sequence is one list between the other properties', async () => {
    const { keeps } = await fromSchema(
      root(seq(el('first') + seq(el('k') + el('v'), 'maxOccurs="unbounded"') + el('last'))),
    );
    const value = keeps('<r><first>0</first><k>1</k><v>2</v><k>3</k><v>4</v><last>5</last></r>');
    expect([value.first, kinds(value.items), value.last]).toEqual([0, ['k', 'v', 'k', 'v'], 5]);
  });

  test('xs:all is read in any order', async () => {
    const { read } = await fromSchema(root(`<xs:all>${el('a')}${el('b')}</xs:all>`));
    expect(read('<r><b>2</b><a>1</a></r>')).toMatchObject({ a: 1, b: 2 });
  });

  test('mixed content keeps its text', async () => {
    const { keeps } = await fromSchema(root(seq(el('n')), 'mixed="true"'));
    expect(keeps('<r>one <n>2</n> three</r>').content.map(({ value }: any) => value)).toEqual([
      'one ',
      2,
      ' three',
    ]);
  });

  test('wildcards and elements without a type keep what they hold', async () => {
    const { keeps } = await fromSchema(
      root(
        `${seq('<xs:element name="free"/><xs:any minOccurs="0" maxOccurs="unbounded"/>')}<xs:anyAttribute/>`,
      ),
    );
    const value = keeps(
      `<r ${XSI} xmlns:o="urn:o" o:x="1"><free xsi:type="o:T" y="2">a<b/></free><o:more>c</o:more></r>`,
    );
    expect(value).toMatchObject({ attributes: { '{urn:o}x': '1' }, any: [{ name: 'o:more' }] });
    expect(kinds(value.free.content)).toEqual(['#text', '#any']);
  });

  test('a wildcard keeps a child in no namespace that has the name of a declared one', async () => {
    const { keeps } = await fromSchema(
      root(seq(`${el('a', 'minOccurs="0"')}<xs:any namespace="##local" minOccurs="0"/>`)),
      'targetNamespace="urn:t" elementFormDefault="qualified"',
    );
    expect(keeps('<r xmlns="urn:t"><a xmlns="">x</a></r>').any).toHaveLength(1);
  });

  test('a substitution group takes its members, but not an abstract head', async () => {
    const { keeps, issues } = await fromSchema(`
      ${el('shape', 'abstract="true"')}<xs:element name="dot" substitutionGroup="shape"/>
      <xs:element name="speck" substitutionGroup="dot"/>${root(seq('<xs:element ref="shape" minOccurs="0" maxOccurs="9"/>'))}`);
    expect(kinds(keeps('<r><speck>1</speck><dot>2</dot></r>').shape)).toEqual(['speck', 'dot']);
    expect(issues('<r><shape>1</shape></r>')).toEqual(['unknown /r/shape']);
  });

  test('each name is in the namespace that its form gives it', async () => {
    const { keeps, issues } = await fromSchema(
      root(`${seq(el('a') + el('a', 'form="qualified"'))}<xs:attribute name="a" form="qualified"/>`),
      'targetNamespace="urn:t"',
    );
    const value = keeps('<t:r xmlns:t="urn:t" t:a="x"><a>1</a><t:a>2</t:a></t:r>');
    expect(value).toMatchObject({ a: 1, aElement: 2, aAttribute: 'x' });
    expect(issues('<r/>')).toEqual(['root /r']);
  });

  test('nil is null, unless that would lose attributes', async () => {
    const { keeps } = await fromSchema(
      root(
        seq(`${el('a', 'nillable="true"')}<xs:element name="b" nillable="true"><xs:complexType>
        ${seq(el('c'))}<xs:attribute name="why"/></xs:complexType></xs:element>`),
      ),
    );
    const value = keeps(`<r ${XSI}><a xsi:nil="true"/><b xsi:nil="true" why="unknown"/></r>`);
    expect(value).toMatchObject({ a: null, b: { nil: true, why: 'unknown' } });
  });
});

describe('derived types', () => {
  const BASE = `<xs:complexType name="Base">${seq(el('a', 'minOccurs="0"'))}
    <xs:attribute name="unit" type="xs:string" default="m"/></xs:complexType>`;
  const HOLDER = root(seq('<xs:element name="x" type="Base"/>'));
  const typed = (type: string, content: string) => `<r ${XSI}><x xsi:type="${type}">${content}</x></r>`;

  test('an extension is a subclass that xsi:type picks', async () => {
    const { keeps, exports } = await fromSchema(
      BASE + HOLDER + derived('More', 'extension', 'Base', seq(el('b'))),
    );
    const { x } = keeps(typed('More', '<a>1</a><b>2</b>'));
    expect(x).toEqual({ unit: 'm', a: 1, b: 2 });
    expect(x).toBeInstanceOf(exports.Base);
  });

  test('an extension that repeats a name of its base keeps the order', async () => {
    const { keeps } = await fromSchema(
      BASE + HOLDER + derived('More', 'extension', 'Base', seq(el('b') + el('a'))),
    );
    expect(kinds(keeps(typed('More', '<a>1</a><b>2</b><a>3</a>')).x.content)).toEqual(['a', 'b', 'a']);
  });

  test('a restriction narrows what it inherits', async () => {
    const body = `${seq('<xs:element name="a" type="xs:byte"/>')}<xs:attribute name="unit" type="xs:string" fixed="km"/>`;
    const { keeps, issues } = await fromSchema(BASE + HOLDER + derived('Less', 'restriction', 'Base', body));
    expect(keeps(typed('Less', '<a>1</a>')).x).toEqual({ unit: 'km', a: 1 });
    expect(keeps('<r><x/></r>').x.unit).toBe('m');
    expect(issues(typed('Less', ''))).toEqual(['missing /r/x/a']);
    expect(issues(typed('Less', '<a>300</a>'))).toEqual(['type /r/x/a']);
  });

  test('a prohibited attribute is not written for its default', async () => {
    const body = '<xs:attribute name="unit" use="prohibited"/>';
    const { read } = await fromSchema(BASE + HOLDER + derived('Less', 'restriction', 'Base', body));
    expect(encode(read(typed('Less', '')))).not.toContain('unit');
  });

  test.each([
    ['one root', '<xs:element name="p" type="Base"/>'],
    ['two roots', '<xs:element name="p" type="Base"/><xs:element name="q" type="Base"/>'],
    ['a root for each type', '<xs:element name="p" type="Base"/><xs:element name="q" type="More"/>'],
  ])('xsi:type works on the root, with %s', async (_, roots) => {
    const { keeps } = await fromSchema(BASE + roots + derived('More', 'extension', 'Base', seq(el('b'))));
    expect(keeps(`<p ${XSI} xsi:type="More" xsi:noNamespaceSchemaLocation="main.xsd"><b>2</b></p>`).b).toBe(
      2,
    );
  });

  test('an abstract type needs an xsi:type', async () => {
    const { issues } = await fromSchema(
      `<xs:complexType name="Base" abstract="true"/>${HOLDER}${derived('More', 'extension', 'Base', '')}`,
    );
    expect(issues('<r><x/></r>')).toEqual(['type /r/x']);
  });
});

testThatAllCompiles();
