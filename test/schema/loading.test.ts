import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { XmlError } from 'saxbind';
import { loadSchema } from 'saxbind/schema';
import { rejection } from '../support/errors';
import { codes, folder, ORDER_XSD, places, xsd } from './files';

const CODE = '<xs:simpleType name="Code"><xs:restriction base="xs:int"/></xs:simpleType>';
const importing = (location: string) =>
  xsd(
    `<xs:import namespace="urn:b" schemaLocation="${location}"/>\n<xs:element name="a" type="b:Code"/>`,
    'urn:a',
  );

/** Loads a schema whose `<a>` in urn:a is an int, and sees that it is. */
async function expectIntSchema(...args: Parameters<typeof loadSchema>) {
  const schema = await loadSchema(...args);
  expect(schema.validate('<a xmlns="urn:a">1</a>')).toEqual([]);
  expect(codes(schema.validate('<a xmlns="urn:a">x</a>'))).toEqual(['schema']);
}

const failure = async (...args: Parameters<typeof loadSchema>) =>
  (await rejection(loadSchema(...args))).message;

describe('files', () => {
  test('includes and imports resolve against the file that names them, cycles and odd names included', async () => {
    const path = folder({
      'main #1/a.xsd': importing('../gemeinsame%20Typen/b.xsd'),
      'gemeinsame Typen/b.xsd': xsd('<xs:include schemaLocation="größe\\C d.XSD"/>', 'urn:b'),
      'gemeinsame Typen/größe/c d.xsd': xsd(`<xs:include schemaLocation="../b.xsd"/>${CODE}`, 'urn:b'),
    });
    await expectIntSchema(path('main #1/a.xsd'));
    await expectIntSchema(pathToFileURL(path('main #1/a.xsd')));
  });

  test('a file may be in any encoding, use entities, and have any name', async () => {
    const text = xsd('<xs:element name="a" type="&int;"/>', 'urn:a');
    const path = folder({
      schema: Buffer.from(`\uFEFF<!DOCTYPE xs:schema SYSTEM "names.ent">${text}`, 'utf16le'),
      'names.ent': '<!ENTITY int "xs:int">',
    });
    await expectIntSchema(path('schema'));
  });

  test.each(['https://example.com/b.xsd', 'urn:b'])('locations gives a file for %s', async (key) => {
    const path = folder({ 'a.xsd': importing('https://example.com/b.xsd'), 'local.xsd': xsd(CODE, 'urn:b') });
    await expectIntSchema(path('a.xsd'), { locations: { [key]: path('local.xsd') } });
  });

  test('nothing is fetched', async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end((requests++, xsd(CODE, 'urn:b'))));
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    try {
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/b.xsd`;
      const path = folder({ 'a.xsd': importing(url) });
      expect(await failure(path('a.xsd'))).toContain(
        `${path('a.xsd')}:2:1: "${url}" is not a local file, and nothing is fetched; give a file for it in the locations option`,
      );
      expect(await failure(url)).toContain('download the schema first');
      expect(requests).toBe(0);
    } finally {
      server.close();
    }
  });

  test('a missing import that nothing refers to is a warning', async () => {
    const path = folder({ 'a.xsd': importing('no.xsd').replace('b:Code', 'xs:int') });
    const warnings: unknown[] = [];
    await expectIntSchema(path('a.xsd'), { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([
      {
        file: path('a.xsd'),
        line: 2,
        column: 1,
        message: expect.stringContaining('"no.xsd" does not exist'),
      },
    ]);
  });

  test('the xml: attributes need no file', async () => {
    const path = folder({
      'a.xsd':
        xsd(`<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>
        <xs:element name="a"><xs:complexType><xs:attribute ref="xml:lang"/></xs:complexType></xs:element>`),
    });
    const schema = await loadSchema(path('a.xsd'));
    expect(
      ['de-CH', '', 'not one'].map((lang) => places(schema.validate(`<a xml:lang="${lang}"/>`))),
    ).toEqual([[], [], ['1:1 /a/@lang']]);
  });
});

describe('several XSDs', () => {
  const element = (name: string) => `<xs:element name="${name}" type="xs:int"/>`;

  test('each gives its roots, also when they share a namespace', async () => {
    const path = folder({
      1: xsd(element('x'), 'urn:a'),
      2: xsd(element('y'), 'urn:a'),
      3: xsd(element('z')),
    });
    const schema = await loadSchema([path('1'), path('2'), path('3'), path('1')]);
    const documents = ['<x xmlns="urn:a">1</x>', '<y xmlns="urn:a">1</y>', '<z>1</z>', '<x>1</x>'];
    expect(documents.map((xml) => schema.validate(xml).length)).toEqual([0, 0, 0, 1]);
  });

  test('one meets the import of another', async () => {
    const path = folder({ 'a.xsd': importing('https://example.com/b.xsd'), 'b.xsd': xsd(CODE, 'urn:b') });
    await expectIntSchema([path('a.xsd'), path('b.xsd')]);
  });

  test('two imports of one namespace both count, but a second copy does not', async () => {
    const imports = ['1', '2', 'copy'].map(
      (file) => `<xs:import namespace="urn:b" schemaLocation="${file}"/>`,
    );
    const path = folder({
      'a.xsd': xsd(`${imports.join('')}<xs:element name="a" type="b:Code"/>`, 'urn:a'),
      1: xsd(element('other'), 'urn:b'),
      2: xsd(CODE, 'urn:b'),
      copy: xsd(CODE.replace('xs:int', 'xs:string'), 'urn:b'),
    });
    await expectIntSchema(path('a.xsd'));
  });

  test('a file that another redefines may be given too', async () => {
    const path = folder({
      'base.xsd': xsd(`${CODE.replace('xs:int', 'xs:string')}<xs:element name="a" type="Code"/>`, 'urn:a'),
      'new.xsd': xsd(
        `<xs:redefine schemaLocation="base.xsd"><xs:simpleType name="Code">
          <xs:restriction base="Code"><xs:pattern value="\\d"/></xs:restriction></xs:simpleType></xs:redefine>`,
        'urn:a',
      ),
    });
    await expectIntSchema([path('base.xsd'), path('new.xsd')]);
  });
});

describe('a broken schema', () => {
  test('a missing file is named', async () => {
    const path = folder({});
    const error = await rejection(loadSchema(path('no.xsd')));
    expect(error).toBeInstanceOf(XmlError);
    expect(error.message).toBe(`${path('no.xsd')}: the schema cannot be read: no such file or directory`);
    expect(await failure(path())).toContain('it is a directory');
  });

  test.each([
    [
      'a missing include',
      xsd('\n  <xs:include schemaLocation="no.xsd"/>', 'urn:b'),
      ':3:3: "no.xsd" does not exist',
    ],
    ['a syntax error', xsd('\n<xs:element name="x">', 'urn:b'), ':4:1 /schema/element: the end tag'],
    ['an unknown type', xsd(`${CODE}\n  <xs:element name="x" type="Nope"/>`, 'urn:b'), /:3:3: .*Nope/],
    ['a stray element', xsd(`${CODE}\n  <xs:nope/>`, 'urn:b'), ':3:3: <schema>: the content is not valid'],
    [
      'XSD 1.1',
      xsd(`${CODE}<xs:complexType name="T">\n<xs:assert test="1"/></xs:complexType>`, 'urn:b'),
      ':3:1: <assert> belongs to XSD 1.1',
    ],
    ['another kind of document', '\n<order/>', ':2:1: this is no XSD: its root is <order>'],
  ])('%s is placed in the imported file', async (_, text, expected) => {
    const path = folder({ 'a.xsd': importing('b.xsd'), 'b.xsd': text });
    const message = await failure(path('a.xsd'));
    expect(message.startsWith(`${path('b.xsd')}:`)).toBe(true);
    expect(message).toMatch(expected);
    expect(message).not.toContain('saxbind-part');
  });

  test('an import of the wrong namespace names both', async () => {
    const path = folder({ 'a.xsd': importing('b.xsd'), 'b.xsd': xsd(CODE, 'urn:c') });
    expect(await failure(path('a.xsd'))).toBe(
      `${path('a.xsd')}:2:1: this imports the namespace urn:b, but ${path('b.xsd')} is for the namespace urn:c`,
    );
  });

  test('what is no path is refused', async () => {
    expect(await failure(ORDER_XSD)).toContain('loadSchema takes the path of a file');
    expect(await failure(undefined as never)).toContain('not undefined');
    expect(await failure(new URL('data:,x'))).toContain('is not a local file');
    expect(await failure([])).toContain('one file at least');
    expect(await failure(['a.xsd', 'b.dtd'])).toBe(
      'b.dtd is a DTD, which cannot be combined with other schemas',
    );
  });
});
