import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { create, decode, encode } from 'saxbind';
import { generate } from 'saxbind/generate';
import { loadSchema } from 'saxbind/schema';
import { saxbind } from '../cli/saxbind';
import { issuesOf, rejection } from '../support/errors';
import { load } from './support/load';
import { fromSchema, generated, root, testThatAllCompiles, write, xsd } from './support/project';
import { typeErrors } from './support/type-errors';

const version = (n: number) =>
  xsd(
    `<xs:element name="Document" type="Document"/>
     <xs:complexType name="Document"><xs:sequence><xs:element name="head" type="Head"/>
       <xs:element name="foot"><xs:complexType/></xs:element></xs:sequence></xs:complexType>
     <xs:complexType name="Head"><xs:attribute name="v${n}"/></xs:complexType>`,
    `targetNamespace="urn:v${n}" xmlns="urn:v${n}"`,
  );
const versions = () => write({ 'v2.xsd': version(2), 'v8.xsd': version(8) });

describe('names', () => {
  test('a clash across namespaces is warned of, with the fix', async () => {
    const { warnings, source } = await generated(versions());
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(
        /{urn:v2}Document is Document, and {urn:v8}Document is DocumentElement.*--rename '{urn:v8}Document=NAME'/,
      ),
      expect.stringContaining("--rename '{urn:v8}Head=NAME'"),
    ]);
    expect(source).not.toContain('Not mapped');
  });

  test('pin the classes of elements and types, whatever the order of the files', async () => {
    const names = { '{urn:v8}Document': 'Statement', '{urn:v8}Head': 'Head8' };
    for (const files of [versions(), versions().reverse()]) {
      const { exports, warnings } = await generated(files, { names });
      const read = decode(
        exports.Statement,
        '<p:Document xmlns:p="urn:v8"><head/><foot/></p:Document>',
      ) as any;
      expect([read.head.constructor, warnings]).toEqual([exports.Head8, []]);
    }
    expect((await generated(versions()[0], { names: { foot: 'End' } })).exports.End).toBeDefined();
  });

  test.each([
    [{ Nothing: 'A' }, 'no element or type with a class has that name'],
    [{ Document: 'A' }, 'write one of {urn:v2}Document, {urn:v8}Document'],
    [{ '{urn:v2}Head': 'A {}; run()' }, 'is not a class name'],
    [{ '{urn:v2}Head': 'class' }, 'is not a class name'],
    [{ '{urn:v2}Head': 'XmlRoot' }, 'the name XmlRoot is taken'],
    [{ '{urn:v2}Head': 'A', '{urn:v8}Head': 'A' }, 'the name A is taken'],
  ])('%j is refused', async (names, message) => {
    expect((await rejection(generated(versions(), { names }))).message).toContain(message);
  });
});

describe('converters', () => {
  const schema = xsd(`
    <xs:simpleType name="Amount"><xs:restriction base="xs:decimal"/></xs:simpleType>
    <xs:simpleType name="Price"><xs:restriction base="Amount"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
    ${root(`<xs:sequence>
      <xs:element name="price" type="Price" default="1.00"/><xs:element name="rate" type="xs:decimal"/><xs:element name="n" type="xs:int"/>
      <xs:element name="all"><xs:simpleType><xs:list itemType="Price"/></xs:simpleType></xs:element>
    </xs:sequence><xs:attribute name="fee" type="Price" default="0.50"/>`)}`);
  const money = {
    parse: (text) => ({ cents: Math.round(100 * text) }),
    format: ({ cents }) => (cents / 100).toFixed(2),
  };
  const sourceOf = async (converters) =>
    (await generate(write({ 'a.xsd': schema }), { converters }))[0].source;
  const xml = (price) => `<r><price>${price}</price><rate>0.5</rate><n>1</n><all>1 2</all></r>`;

  test('read a type and those derived from it, and the facets still hold', async () => {
    const { R } = load(await sourceOf({ Amount: './money#money' }), {}, { './money': { money } });
    const read = decode(R, xml('')) as any;
    expect(read).toEqual({
      price: { cents: 100 },
      rate: '0.5',
      n: 1,
      all: [{ cents: 100 }, { cents: 200 }],
      fee: { cents: 50 },
    });
    expect(issuesOf(() => decode(R, xml(10)))).toEqual(['type /r/price']);
    expect(issuesOf(() => encode(create(R, { ...read, price: { cents: 1000 } })))).toEqual(['type /r/price']);
  });

  test('give the properties their type', async () => {
    const source = await sourceOf({ 'xs:decimal': './money#default' });
    const own =
      'export default { parse: (text: string) => ({ cents: +text }), format: (value: { cents: number }) => `${value.cents}` };';
    expect(
      typeErrors({
        money: own,
        main: `${source}\nexport const n: number = new R().rate.cents + new R().all[0].cents + new R().n;`,
      }),
    ).toEqual([]);
  });

  test('a module name stays text', async () => {
    const name = "./a'; throw 1; '";
    expect(load(await sourceOf({ Price: `${name}#money` }), {}, { [name]: { money } }).R).toBeDefined();
  });

  test.each([
    [{ 'xs:date': './a#b' }, 'no simple type'],
    [{ Price: './a' }, 'is not module#export'],
    [{ Price: './a#b }; run()' }, 'is not module#export'],
  ])('%j is refused', async (converters, message) => {
    expect((await rejection(sourceOf(converters))).message).toContain(message);
  });
});

test('--check writes nothing, and fails if the output is missing or out of date', async () => {
  const [file] = versions();
  const out = join(dirname(file), 'out');
  const run = (...flags) =>
    saxbind(['generate', file, '--out', out, '--rename', '{urn:v2}Document=Statement', ...flags]);
  expect(await run('--check')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('index.ts: it is missing'),
  });
  expect(existsSync(out)).toBe(false);
  await run();
  const source = readFileSync(join(out, 'index.ts'), 'utf8');
  expect(source).toContain('class Statement');
  writeFileSync(join(out, 'index.ts'), source.replaceAll('\n', '\r\n'));
  expect(await run('--check')).toMatchObject({ code: 0, stderr: '' });
  expect(await run('--check', '--convert', 'xs:string=./a#b')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('out of date'),
  });
});

test.each([2000, 6000])('a list of %d codes compiles, and is checked', async (count) => {
  const codes = Array.from({ length: count }, (_, i) => `<xs:enumeration value="C${i}"/>`).join('');
  const { source, read, issues } = await fromSchema(
    `<xs:simpleType name="Code"><xs:restriction base="xs:token">${codes}</xs:restriction></xs:simpleType>${root('<xs:attribute name="code" type="Code"/>')}`,
  );
  expect(source.includes('export type Code = string;')).toBe(count > 5000);
  expect([read('<r code="C7"/>').code, issues('<r code="X"/>')]).toEqual(['C7', ['type /r/@code']]);
});

test('a wildcard takes the second of an element only if it admits its namespace', async () => {
  const open = (namespace) =>
    fromSchema(
      root(
        `<xs:sequence><xs:element name="Id" type="xs:string"/><xs:any namespace="${namespace}" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>`,
      ),
    );
  const xml = '<r><Id>1</Id><Id>1</Id><Name>A</Name></r>';
  expect((await open('##targetNamespace')).keeps(xml).any.map(({ name }) => name)).toEqual(['Id', 'Name']);
  expect((await open('##other')).issues(xml)).toEqual(['repeated /r/Id']);
});

test('counts hold under any groups', async () => {
  const { exports } = await fromSchema(
    root('<xs:sequence><xs:element name="a" type="xs:int" maxOccurs="2"/></xs:sequence>'),
  );
  for (const count of [0, 3])
    expect(() =>
      decode(exports.R, `<r>${'<a>1</a>'.repeat(count)}</r>`, { validate: { groups: ['x'] } }),
    ).toThrow('a must contain');
});

test('an import without a location says how to give its file', async () => {
  const error = await rejection(
    fromSchema(
      `<xs:import namespace="urn:s"/>${root('<xs:sequence><xs:element ref="s:Seal"/></xs:sequence>')}`,
      'xmlns:s="urn:s"',
    ),
  );
  expect(error.message).toContain('give that file too, or write --location urn:s=FILE');
});

test('so does loadSchema', async () => {
  const text = xsd(
    `<xs:import namespace="urn:s"/>${root('<xs:sequence><xs:element ref="s:Seal"/></xs:sequence>')}`,
    'xmlns:s="urn:s"',
  );
  await expect(loadSchema(write({ 'a.xsd': text }))).rejects.toThrow('so give its schema too');
});

testThatAllCompiles();
