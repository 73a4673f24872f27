import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { create, decode, encode, XmlError } from 'saxbind';
import { generate } from 'saxbind/generate';
import ts from 'typescript';
import { rejection } from '../support/errors';
import { load } from './support/load';
import { fixture, fromSchema, generated, root, testThatAllCompiles, write, xsd } from './support/project';
import { typeErrors } from './support/type-errors';
import { validator } from './support/validity';

const ORDER = readFileSync(fixture('order.xml'));

describe('the generated module', () => {
  test('reads a document into typed instances, and writes a valid one', async () => {
    const { keeps, exports } = await generated(fixture('order.xsd'));
    const order = keeps(ORDER);
    expect(order).toMatchObject({
      id: 'A-17',
      status: 'open',
      placed: '2025-03-30',
      line: [
        { sku: 'AB-007', quantity: 2, price: '9.50' },
        { sku: 'CD-1', quantity: 1, price: null },
      ],
      ibanOrVoucher: { kind: 'voucher', value: 42 },
    });
    expect(order).toBeInstanceOf(exports.Order);
    expect(order.customer).toBeInstanceOf(exports.Company);
    expect((await validator(fixture('order.xsd')))(encode(order))).toEqual([]);
  });

  test('reads like hand-written code', async () => {
    const { source } = await generated(fixture('order.xsd'));
    expect(source).toContain("export type Status = 'open' | 'shipped';");
    expect(source).toContain(
      "/** What a customer asks us to deliver. */\n@XmlRoot('order', { namespace: NS })",
    );
    expect(source).toContain("  @XmlAttr('SKU', { type: Sku }) sku!: string;\n");
  });

  test('has types that refuse what the schema does', async () => {
    const { source } = await generated(fixture('order.xsd'));
    const use =
      "create(Order, { status: 'lost' });\ncreate(Order, { status: 'open', line: [{ price: null }] });";
    expect(typeErrors({ use: `${source}\nimport { create } from 'saxbind';\n${use}` })).toEqual([
      expect.stringContaining("status: 'lost'"),
    ]);
  });

  test('makes documents from plain data', async () => {
    const { exports } = await generated(fixture('order.xsd'));
    expect(encode(create<any>(exports.Cancellation, { order: '7' }), { declaration: false })).toBe(
      '<cancellation xmlns="urn:example:orders" order="7"/>',
    );
  });

  test('is the same on every run and in every directory', async () => {
    const text = (name: string) => readFileSync(fixture(name), 'utf8');
    const [copy] = write({ 'order.xsd': text('order.xsd'), 'party.xsd': text('party.xsd') });
    expect(await generate(copy)).toEqual(await generate(fixture('order.xsd')));
  });

  test.each<ts.CompilerOptions>([
    { emitDecoratorMetadata: true },
    { emitDecoratorMetadata: true, strictNullChecks: false, target: ts.ScriptTarget.ES2020 },
    { emitDecoratorMetadata: false },
  ])('loads with cycles under %j', async (options) => {
    const { source } = await fromSchema(`
      <xs:element name="r" type="A"/>
      <xs:complexType name="A"><xs:sequence>
        <xs:element name="b" type="B" minOccurs="0" nillable="true"/><xs:element name="sub" type="Sub" minOccurs="0"/>
      </xs:sequence></xs:complexType>
      <xs:complexType name="B"><xs:sequence><xs:element name="a" type="A"/></xs:sequence></xs:complexType>
      <xs:complexType name="Sub"><xs:complexContent><xs:extension base="A"/></xs:complexContent></xs:complexType>`);
    const { roots, Sub } = load(source, options);
    expect(decode<any>(roots, '<r><b><a><sub/></a></b></r>')).toHaveProperty('b.a.sub', expect.any(Sub));
  });
});

describe('options', () => {
  test('roots keeps only what those roots need', async () => {
    const only = async (...roots: string[]) =>
      Object.keys((await generated(fixture('order.xsd'), { roots })).exports).sort();
    expect(await only('cancellation')).toEqual(['Cancellation', 'roots']);
    expect(await only('{urn:example:orders}order')).toEqual([
      'Company',
      'Line',
      'Order',
      'Party',
      'Sku',
      'Status',
      'roots',
    ]);
  });

  test('an unknown root is an error that lists the known ones', async () => {
    await expect(generate(fixture('order.xsd'), { roots: ['bill'] })).rejects.toThrow(
      'No root element is named bill. Write one of order, cancellation.',
    );
  });

  test('integers chooses between number and bigint', async () => {
    const schema = root('<xs:attribute name="n" type="xs:positiveInteger"/>');
    const big = await fromSchema(schema, '', { integers: 'bigint' });
    expect(String(big.keeps('<r n="12345678901234567890"/>').n)).toBe('12345678901234567890');
    expect(big.issues('<r n="0"/>')).toEqual(['type /r/@n']);
    expect((await fromSchema(schema)).issues('<r n="12345678901234567890"/>')).toEqual(['type /r/@n']);
    await expect(fromSchema(schema, '', { integers: 'long' as any })).rejects.toThrow(
      "Write 'number' or 'bigint'",
    );
  });

  test('locations maps a location or a namespace to a file, and nothing else is tried', async () => {
    const [main, other] = write({
      'main.xsd': xsd(
        '<xs:import namespace="urn:o" schemaLocation="https://schemas.example/o.xsd"/>\n<xs:element name="r" type="o:T"/>',
        'xmlns:o="urn:o"',
      ),
      'lib/o.xsd': xsd(
        '<xs:simpleType name="T"><xs:list itemType="xs:int"/></xs:simpleType>',
        'targetNamespace="urn:o"',
      ),
    });
    for (const key of ['urn:o', 'https://schemas.example/o.xsd'])
      expect((await generated(main, { locations: { [key]: other } })).keeps('<r>1 2</r>').value).toEqual([
        1, 2,
      ]);
    await expect(generated(main)).rejects.toThrow(
      `${main}:3:1: the type o:T is not defined: https://schemas.example/o.xsd is not a local file`,
    );
  });

  test('onProgress hears of each file', async () => {
    const steps: string[] = [];
    await generate(fixture('order.xsd'), { onProgress: (step) => steps.push(basename(step)) });
    expect(steps).toEqual(['order.xsd', 'party.xsd', 'Mapping types to classes', 'Generating 5 classes']);
  });
});

describe('several files', () => {
  const INT = '<xs:simpleType name="N"><xs:restriction base="xs:int"/></xs:simpleType>';

  test('an include without a namespace takes that of its includer, and cycles end', async () => {
    const [main] = write({
      'main.xsd': xsd('<xs:include schemaLocation="my%20parts/Part.xsd"/>', 'targetNamespace="urn:m"'),
      'my parts/part.xsd': xsd(
        `<xs:include schemaLocation="../main.xsd"/><xs:element name="r" type="N"/>${INT}`,
      ),
    });
    expect((await generated(main)).keeps('<r xmlns="urn:m">5</r>').value).toBe(5);
  });

  test('a schema that only imports stands for those that it imports', async () => {
    const [main] = write({
      'main.xsd': xsd('<xs:import namespace="urn:o" schemaLocation="o.xsd"/>'),
      'o.xsd': xsd('<xs:element name="r" type="xs:int"/>', 'targetNamespace="urn:o"'),
    });
    expect((await generated(main)).keeps('<r xmlns="urn:o">5</r>').value).toBe(5);
  });

  test('a redefinition builds on the original and takes its place', async () => {
    const [main] = write({
      'main.xsd': xsd(`<xs:redefine schemaLocation="old.xsd">
        <xs:simpleType name="N"><xs:restriction base="N"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
        <xs:group name="G"><xs:sequence><xs:group ref="G"/><xs:element name="b" type="N"/></xs:sequence></xs:group>
        <xs:complexType name="T"><xs:complexContent><xs:extension base="T">
          <xs:sequence><xs:element name="c" type="N"/></xs:sequence>
        </xs:extension></xs:complexContent></xs:complexType></xs:redefine>`),
      'old.xsd':
        xsd(`${INT}<xs:element name="r" type="T"/><xs:complexType name="T"><xs:group ref="G"/></xs:complexType>
        <xs:group name="G"><xs:sequence><xs:element name="a" type="N"/></xs:sequence></xs:group>`),
    });
    const { keeps, issues } = await generated(main);
    expect(keeps('<r><a>1</a><b>2</b><c>3</c></r>')).toMatchObject({ a: 1, b: 2, c: 3 });
    expect(issues('<r><a>10</a><b>2</b><c>3</c></r>')).toEqual(['type /r/a']);
  });

  test('xml:lang needs no schema', async () => {
    const { keeps, warnings } = await fromSchema(`
      <xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="https://schemas.example/xml.xsd"/>
      ${root('<xs:attribute ref="xml:lang"/>')}`);
    expect(keeps('<r xml:lang="de"/>').lang).toBe('de');
    expect(warnings).toEqual([]);
  });
});

describe('what cannot be mapped', () => {
  const UNIQUE = '<xs:unique name="u"><xs:selector xpath="a"/><xs:field xpath="."/></xs:unique>';

  test.each([
    [`<xs:element name="r">\n${UNIQUE}</xs:element>`, '<xs:unique> is not checked'],
    [root('\n<xs:assert test="true()"/>'), '<xs:assert> is not part of XSD 1.0'],
    ['\n<xs:include schemaLocation="gone.xsd"/>', 'gone.xsd is not a local file'],
    ['<xs:element name="r"/>\n<xs:element name="r"/>', 'r is defined twice'],
    [root('\n<xs:attribute name="a" type="xs:int" default="x"/>'), 'the value in <xs:attribute> is left out'],
    [
      '<xs:simpleType name="T"><xs:restriction base="xs:string">\n<xs:pattern value="(a"/></xs:restriction></xs:simpleType>',
      'the pattern is not checked: a ( is not closed',
    ],
    [
      `<xs:element name="h" abstract="true"/>${root('<xs:sequence>\n<xs:element ref="h" minOccurs="0"/></xs:sequence>')}`,
      'h is abstract and nothing substitutes it',
    ],
  ])('is reported with its place, and noted in the code (%#)', async (body, message) => {
    const { warnings, source } = await fromSchema(body);
    expect(warnings).toEqual([
      {
        file: expect.stringMatching(/main\.xsd$/),
        line: 3,
        column: 1,
        message: expect.stringContaining(message),
      },
    ]);
    expect(source).toContain(`// - main.xsd:3:1: ${message}`);
  });

  test('goes to process.emitWarning if nobody listens', async () => {
    const emit = jest.spyOn(process, 'emitWarning').mockImplementation();
    await generate(write({ 'main.xsd': xsd(`<xs:element name="r">${UNIQUE}</xs:element>`) }));
    expect(emit).toHaveBeenCalledWith(
      expect.stringContaining('main.xsd:2:22: <xs:unique>'),
      'SaxbindWarning',
    );
    emit.mockRestore();
  });
});

describe('a fault', () => {
  const group = (name: string, body: string) =>
    `<xs:group name="${name}"><xs:sequence>${body}</xs:sequence></xs:group>`;
  const doubling = Array.from({ length: 40 }, (_, n) =>
    group(`g${n}`, `<xs:group ref="g${n + 1}"/>`.repeat(2)),
  );

  test.each([
    ['<xs:element name="r" type="Gone"/>', 'the type Gone is not defined in no namespace'],
    ['<xs:element name="r" type="p:T"/>', 'its prefix is not declared'],
    ['<xsd:element name="r"/>', 'the prefix of xsd:element is not declared'],
    ['<xs:element/>', '<xs:element> needs the attribute name'],
    ['<xs:element name="a\'); b"/>', 'is not a valid name'],
    ['<xs:element name="r">', 'xs:element'],
    [root('<xs:sequence maxOccurs="many"/>'), 'maxOccurs is "many"'],
    ['<xs:simpleType name="T"><xs:restriction base="T"/></xs:simpleType>', 'T is defined in terms of itself'],
    [group('g', '<xs:group ref="g"/>') + root('<xs:group ref="g"/>'), 'g is defined in terms of itself'],
    [doubling.join('') + group('g40', '<xs:any/>') + root('<xs:group ref="g0"/>'), 'more than 10000 times'],
  ])('is an XmlError with file, line and column (%#)', async (body, message) => {
    const error = await rejection(fromSchema(body));
    expect(error).toBeInstanceOf(XmlError);
    expect(error.message).toMatch(/main\.xsd:2:\d+/);
    expect(error.message).toContain(message);
  });

  test('in what was given names it', async () => {
    await expect(generate([])).rejects.toThrow('generate needs a file');
    await expect(generate(fixture('gone.xsd'))).rejects.toThrow(/gone\.xsd cannot be read/);
    await expect(generate(write({ 'a.xsd': '<html/>' }))).rejects.toThrow('the root of neither XSD nor WSDL');
    await expect(
      generate(write({ 'a.xml': '<description xmlns="http://www.w3.org/ns/wsdl"/>' })),
    ).rejects.toThrow('this is WSDL 2.0');
  });
});

testThatAllCompiles();

test('a misspelt attribute in a schema is a warning', async () => {
  const onWarning = jest.fn();
  await generate(write({ 'main.xsd': xsd('<xs:element name="a" type="xs:string" nilable="true"/>') }), {
    onWarning,
  });
  expect(onWarning.mock.calls).toMatchObject([
    [{ message: expect.stringContaining('the attribute nilable') }],
  ]);
});
