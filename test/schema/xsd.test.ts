import {
  decode,
  decodeAsync,
  safeDecode,
  XmlAttr,
  XmlLimitError,
  XmlRoot,
  XmlValidationError,
} from 'saxbind';
import { type LoadedSchema, loadSchema } from 'saxbind/schema';
import { parseDocument } from 'saxbind/tree';
import { rejection, thrown } from '../support/errors';
import { cut } from '../support/streams';
import { codes, folder, messages, ORDER_XSD, places, xsd } from './files';

const load = (text: string) => loadSchema(folder({ 'a.xsd': text })('a.xsd'));
const line = (qty: unknown) => `<line><qty>${qty}</qty></line>`;

let schema: LoadedSchema;
beforeAll(async () => (schema = await load(ORDER_XSD)));

describe('issues', () => {
  test('a valid document has none', () => {
    expect(schema.validate(`<order id="1">${line(2)}</order>`)).toEqual([]);
  });

  test('an issue is in the form of all others, at the < of its element', () => {
    expect(schema.validate(`<order id="1">\n  ${line(1)}<line\n><qty\n>0</qty></line></order>`)).toEqual([
      {
        code: 'schema',
        message: `<qty>: "0" is not a valid value of the type 'xs:positiveInteger'`,
        path: '/order/line[2]/qty',
        property: '',
        line: 3,
        column: 2,
      },
    ]);
  });

  test.each([
    ['<order/>', '1:1 /order/@id', '<order> needs the attribute id'],
    ['<order id="1" x=""/>', '1:1 /order/@x', 'the attribute x is not allowed on <order>'],
    [
      '<order id="x"/>',
      '1:1 /order/@id',
      `the attribute id of <order>: "x" is not a valid value of the type 'xs:int'`,
    ],
    ['<order id="1"><line/></order>', '1:15 /order/line/qty', '<line> needs <qty>'],
    ['<order id="1"><x/></order>', '1:15 /order/x', '<x> is not allowed here; expected <note> or <line>'],
    [
      '<order id="1"><p:note xmlns:p="urn:p"/></order>',
      '1:15 /order/note',
      '<note> in namespace urn:p is not allowed here; expected <note> in no namespace',
    ],
    ['<order xmlns="urn:p"/>', '1:1 /order', 'the schema has no root element <order> in namespace urn:p'],
  ])('%s', (xml, place, message) => {
    const issues = schema.validate(xml);
    expect([places(issues), messages(issues)]).toEqual([[place], [message]]);
  });

  test('the first of several siblings has its number too', () => {
    expect(places(schema.validate(`<order id="1">${line(0)}${line(1)}</order>`))).toEqual([
      '1:21 /order/line[1]/qty',
    ]);
  });

  test('a message stays short and on one line, whatever the value', () => {
    const [{ message }] = schema.validate(`<order id="1">${line("it's\n".repeat(50_000))}</order>`);
    expect(message).toMatch(/^<qty>: .{20,1000}$/);
  });

  test('places count from firstLine, and in the text as it is written', () => {
    const xml = `<order id="1"><note>&nbsp;😀&big;</note>\r\n<!-- \n -->${line(0)}</order>`;
    const entities = { nbsp: '\u00A0', big: '<a>\n\n\n' };
    expect(places(schema.validate(xml, { entities, firstLine: 10 }))).toEqual(['12:11 /order/line/qty']);
  });

  test('an element from an entity is placed at the reference', () => {
    const xml = `<!DOCTYPE order [<!ENTITY bad "${line(0)}">]>\n<order id="1">${line(1)}\n &bad;</order>`;
    expect(places(schema.validate(xml))).toEqual(['3:2 /order/line[2]/qty']);
  });

  test('places are exact past 65,535 lines and elements', () => {
    const faulty = [1, 32_767, 32_768, 70_001, 100_000];
    const lines = Array.from({ length: 100_000 }, (_, i) => line(faulty.includes(i + 1) ? 0 : 1));
    expect(places(schema.validate(`<order id="1">\n${lines.join('\n')}</order>`))).toEqual(
      faulty.map((n) => `${n + 1}:7 /order/line[${n}]/qty`),
    );
  });

  test('only the first 100 come back from a long list of faults', () => {
    const issues = schema.validate(`<order id="1">${line(0).repeat(100_000)}</order>`);
    expect(issues.map(({ path }) => path)).toEqual(
      Array.from({ length: 100 }, (_, i) => `/order/line[${i + 1}]/qty`),
    );
  });

  test.each([10, 70_000])(
    'a broken reference among %i keys comes in document order, though it is found last',
    async (count) => {
      const keyed = await load(
        xsd(`<xs:element name="r"><xs:complexType><xs:choice maxOccurs="unbounded">
        <xs:element name="k" type="xs:int"/><xs:element name="ref" type="xs:int"/></xs:choice></xs:complexType>
        <xs:key name="key"><xs:selector xpath="k"/><xs:field xpath="."/></xs:key>
        <xs:keyref name="use" refer="key"><xs:selector xpath="ref"/><xs:field xpath="."/></xs:keyref></xs:element>`),
      );
      const keys = Array.from({ length: count }, (_, i) => `<k>${i}</k>`).join('');
      expect(places(keyed.validate(`<r>${keys}\n<ref>1</ref><ref>-1</ref>\n<k>1</k></r>`))).toEqual([
        '2:13 /r/ref[2]',
        `3:1 /r/k[${count + 1}]`,
      ]);
    },
  );
});

describe('reading', () => {
  let exact: LoadedSchema;
  beforeAll(async () => {
    exact = await load(
      xsd(`<xs:element name="a"><xs:simpleType><xs:restriction base="xs:string">
        <xs:enumeration value="é€"/><xs:enumeration value="1&#10;2&#13;&#9;&lt;&amp;"/></xs:restriction></xs:simpleType></xs:element>`),
    );
  });

  test.each([
    ['a string that names a legacy encoding', '<?xml version="1.0" encoding="ISO-8859-1"?><a>é€</a>'],
    ['a string that names UTF-16', '\uFEFF<?xml version="1.0" encoding="utf-16"?><a>é€</a>'],
    ['a declaration without a version, after whitespace', '\n <?xml encoding="UTF-8"?><a>é€</a>'],
    ['windows-1252', Buffer.from('<?xml version="1.0" encoding="windows-1252"?><a>\xE9\x80</a>', 'latin1')],
    ['UTF-16', Buffer.from('<a>é€</a>', 'utf16le')],
    ['CDATA, comments and line ends', '<a>1\r\n<!-- x -->2&#13;\t<![CDATA[<&]]></a>'],
  ])('values reach the schema unchanged from %s', (_, input) => {
    expect(exact.validate(input)).toEqual([]);
    expect(codes(exact.validate('<a>e€</a>'))).toEqual(['schema']);
  });

  test('the lenient read options hold', () => {
    expect(exact.validate('<a>&eacute;&euro;</a>', { entities: 'html' })).toEqual([]);
    expect(schema.validate('<order id="1" id="x"/>', { duplicateAttributes: 'first' })).toEqual([]);
    expect(codes(schema.validate('<order id="1"><p:x/></order>', { namespaceErrors: 'ignore' }))).toEqual([
      'schema',
    ]);
  });

  test('an attribute default counts, as it does for the mapper', () => {
    const xml = '<!DOCTYPE order [<!ATTLIST order id CDATA "7">]><order/>';
    expect(schema.validate(xml)).toEqual([]);
    expect(places(schema.validate(xml, { defaultAttributes: false }))).toEqual(['1:49 /order/@id']);
  });

  test('a document that cannot be read gives its one issue', () => {
    expect(codes(schema.validate('<order id="1">'))).toEqual(['syntax']);
    expect(codes(schema.validate(''))).toEqual(['syntax']);
    expect(codes(schema.validate('<p:order/>'))).toEqual(['syntax']);
    expect(codes(schema.validate(Buffer.from('<order id="\xE9"/>', 'latin1')))).toEqual(['encoding']);
  });

  test('the limits hold, and can be raised', async () => {
    const any = await load(xsd('<xs:element name="a"/>'));
    const nested = (depth: number) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
    expect(codes(any.validate(nested(300)))).toEqual(['limit']);
    expect(any.validate(nested(2000), { limits: { depth: 2000 } })).toEqual([]);
    expect(messages(any.validate(nested(5000), { limits: { depth: 5000 } }))).toEqual([
      expect.stringContaining('libxml2 cannot check this'),
    ]);
    const entities = Array.from({ length: 9 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`);
    expect(codes(any.validate(`<!DOCTYPE a [<!ENTITY e0 "ha">${entities.join('')}]><a>&e9;</a>`))).toEqual([
      'limit',
    ]);
  });

  test('an external entity is read only through resolveExternal', () => {
    const path = folder({ 'qty.txt': '3' })('qty.txt');
    const xml = `<!DOCTYPE order [<!ENTITY n SYSTEM "${path}">]><order id="1">${line('&n;')}</order>`;
    expect(messages(schema.validate(xml))).toEqual([
      expect.stringContaining('never read without the resolveExternal'),
    ]);
    expect(schema.validate(xml, { resolveExternal: () => '3' })).toEqual([]);
  });

  test('a document cannot bring a schema of its own', () => {
    const path = folder({ 'x.xsd': xsd('<xs:element name="x"/>') })('x.xsd');
    const xml = `<x xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="${path}"/>`;
    expect(messages(schema.validate(xml))).toEqual(['the schema has no root element <x> in no namespace']);
  });

  test('a fault of the caller is thrown', () => {
    expect(() => schema.validate(undefined as never)).toThrow(TypeError);
    expect(() => schema.validate('<order/>', { signal: AbortSignal.abort(new Error('stop')) })).toThrow(
      'stop',
    );
  });
});

describe('the schema option', () => {
  @XmlRoot('order')
  class Order {
    @XmlAttr() id!: number;
  }
  const invalid = `<order id="1">\n${line(0)}</order>`;

  test('a valid document is mapped', () => {
    expect(decode(Order, '<order id="1"/>', { schema }).id).toBe(1);
  });

  test('every reader refuses an invalid one alike', async () => {
    const options = { schema, source: 'o.xml' };
    const error = thrown(() => decode(Order, invalid, options));
    expect(error).toBeInstanceOf(XmlValidationError);
    expect(error.message).toMatch(/^o\.xml:2:7 \/order\/line\/qty: <qty>: "0" is not/);
    expect(thrown(() => parseDocument(invalid, options)).issues).toEqual(error.issues);
    expect((await rejection(decodeAsync(Order, cut(invalid), options))).issues).toEqual(error.issues);
  });

  test('a limit stays a limit error', () => {
    expect(safeDecode(Order, invalid, { schema, limits: { depth: 1 } })).toEqual({
      ok: false,
      error: expect.any(XmlLimitError),
    });
  });
});
