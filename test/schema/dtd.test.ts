import { decode, XmlAttr, XmlField, XmlRoot } from 'saxbind';
import { fileResolver } from 'saxbind/node';
import { type LoadedSchema, loadSchema, ownDtd } from 'saxbind/schema';
import { rejection } from '../support/errors';
import { codes, folder, messages, places } from './files';

const NOTE = `<!ELEMENT note (to+, br?)>
<!ELEMENT to (#PCDATA)>
<!ELEMENT br EMPTY>
<!ATTLIST note kind (memo|letter) "memo">
<!ATTLIST to id ID #IMPLIED cc IDREF #IMPLIED>`;

const path = folder({
  'my dtds/note.dtd': `${NOTE}\n<!ENTITY % names SYSTEM "parts/nämes 1.ent">%names;`,
  'my dtds/parts/nämes 1.ent': Buffer.from('<?xml encoding="ISO-8859-1"?><!ENTITY boss "Zo\xEB">', 'latin1'),
});

describe('a DTD from outside', () => {
  let schema: LoadedSchema;
  beforeAll(async () => (schema = await loadSchema(path('my dtds/note.dtd'))));

  test('it checks a document that has no DOCTYPE', () => {
    expect(schema.validate('<note kind=" letter ">\n<to id="a"/><to cc="a"/></note>')).toEqual([]);
  });

  test.each([
    ['<note>\n<br/>\n</note>', ['1:1 /note']],
    ['<note kind="x"><to/></note>', ['1:1 /note/@kind']],
    ['<note><to/>\n<to x="1"/></note>', ['2:1 /note/to[2]/@x']],
    ['<note><to cc="b"/>\n<to id="a"/><to id="a"/>\n</note>', ['1:7 /note/to[1]/@cc', '2:13 /note/to[3]']],
    ['<note><to/><br><!-- --></br></note>', ['1:12 /note/br']],
    ['<note><to/><![CDATA[]]></note>', ['1:1 /note']],
    ['<note><to/><to xmlns:p="urn:p"/></note>', ['1:12 /note/to[2]/@p']],
    ['<other/>', ['1:1 /other']],
  ])('%j is refused at %j', (xml, expected) => {
    expect(places(schema.validate(xml))).toEqual(expected);
  });

  test('places are exact past 65,535 lines', () => {
    const xml = `<note>\n${'<to/>\n'.repeat(70_000)} <to cc="nobody"/><to/></note>`;
    expect(places(schema.validate(xml))).toEqual(['70002:2 /note/to[70001]/@cc']);
  });

  test('it stands in for the DTD that a document names, with its entities and defaults', () => {
    @XmlRoot('note')
    class Note {
      @XmlAttr() kind!: string;
      @XmlField() to!: string;
    }
    const xml = '<!DOCTYPE note SYSTEM "https://example.com/v1.dtd"><note><to>&boss;</to></note>';
    expect(schema.validate(xml)).toEqual([]);
    expect(decode(Note, xml, { schema })).toEqual({ kind: 'memo', to: 'Zoë' });
  });

  test('a document cannot loosen it, nor read a file through it', () => {
    expect(
      places(schema.validate('<!DOCTYPE note [<!ATTLIST to x CDATA #IMPLIED>]><note><to x=""/></note>')),
    ).toEqual(['1:55 /note/to/@x']);
    const secret = folder({ secret: 'x' })('secret');
    expect(
      codes(schema.validate(`<!DOCTYPE note [<!ENTITY s SYSTEM "${secret}">]><note><to>&s;</to></note>`)),
    ).toEqual(['syntax']);
  });

  test('namespace faults cannot crowd out a fault', async () => {
    const prefixed = await loadSchema(
      folder({ dtd: '<!-- x --><!ELEMENT a (b*)><!ELEMENT b EMPTY><!ATTLIST b xmlns CDATA #IMPLIED>' })(
        'dtd',
      ),
    );
    expect(prefixed.validate('<a><b xmlns="no uri"/></a>')).toEqual([]);
    expect(prefixed.validate(`<a>${'<b xmlns="no uri"/>'.repeat(200)}<c/></a>`)).not.toEqual([]);
  });

  test('locations gives a part by its public identifier, and its own parts lie beside it', async () => {
    const main = folder({ 'a.dtd': '<!ENTITY % n PUBLIC "-//X//Note" "https://example.com/n.dtd">%n;' })(
      'a.dtd',
    );
    const mapped = await loadSchema(main, { locations: { '-//X//Note': path('my dtds/note.dtd') } });
    expect(mapped.validate('<!DOCTYPE note SYSTEM "a.dtd"><note><to>&boss;</to></note>')).toEqual([]);
  });

  test.each([
    ['\n<!ELEMENT b (c d)>', ':2:'],
    ['\n\n<!ELEMENT a ANY>', ':3:1: redefinition of element a'],
    ['\n<!ENTITY % x SYSTEM "no.ent">\n%x;', ':2:1: "no.ent" does not exist'],
  ])('the fault in %j is placed in its file', async (part, expected) => {
    const broken = folder({ 'a.dtd': '<!ELEMENT a EMPTY><!ENTITY % p SYSTEM "p.ent">%p;', 'p.ent': part });
    expect((await rejection(loadSchema(broken('a.dtd')))).message).toContain(broken('p.ent') + expected);
  });

  test('a missing file is named', async () => {
    expect((await rejection(loadSchema(path('no.dtd')))).message).toContain(
      `${path('no.dtd')}: the schema cannot be read`,
    );
  });
});

describe("a document's own DTD", () => {
  let schema: LoadedSchema;
  beforeAll(async () => (schema = await ownDtd()));
  const external = '<!DOCTYPE note SYSTEM "my dtds/note.dtd">\n<note><to>&boss;</to></note>';

  test('an internal subset needs no option', () => {
    expect(schema.validate(`<!DOCTYPE note [${NOTE}]><note><to/></note>`)).toEqual([]);
    expect(places(schema.validate(`<!DOCTYPE note [${NOTE}]>\n<note><to/> <to x=""/></note>`))).toEqual([
      '6:13 /note/to[2]/@x',
    ]);
  });

  test('the root must be the one that the DOCTYPE names', () => {
    expect(places(schema.validate(`<!DOCTYPE note [${NOTE}]>\n<to/>`))).toEqual(['6:1 /to']);
  });

  test('a document without one is not valid', () => {
    expect(messages(schema.validate('<note/>'))).toEqual(['the document has no DOCTYPE to check it against']);
  });

  test('external parts are read only through resolveExternal', () => {
    const base = path('note.xml');
    expect(schema.validate(external, { base, resolveExternal: fileResolver(path()) })).toEqual([]);
    expect(messages(schema.validate(external, { base }))).toEqual([
      'the DTD needs "my dtds/note.dtd", which is never read without the resolveExternal option',
    ]);
    expect(messages(schema.validate(external, { base, resolveExternal: () => undefined }))).toEqual([
      'the DTD needs "my dtds/note.dtd", which resolveExternal did not give',
    ]);
  });

  test('a fault of the DTD is placed at the DOCTYPE, with its file and line', () => {
    const resolveExternal = () => '<!ELEMENT a EMPTY>\n<!ELEMENT a ANY>';
    expect(schema.validate('\n<!DOCTYPE a SYSTEM "a.dtd"><a/>', { resolveExternal })).toMatchObject([
      { line: 2, column: 1, message: 'in the DTD, redefinition of element a (in "a.dtd", line 2)' },
    ]);
  });

  test('a standalone document may not lean on its external subset', () => {
    const options = { resolveExternal: () => NOTE };
    const note = (attributes: string) =>
      `<?xml version="1.0" standalone="yes"?><!DOCTYPE note SYSTEM "n"><note${attributes}><to/></note>`;
    expect(
      [' kind="memo"', ' kind=" memo"', ''].map((given) => schema.validate(note(given), options).length),
    ).toEqual([0, 1, 1]);
  });

  test('no raised limit lets a content model overflow the stack of libxml2', () => {
    const nested = (depth: number) =>
      `<!DOCTYPE a [<!ELEMENT a ${'(b,'.repeat(depth)}b${')?'.repeat(depth)}>]><a/>`;
    const limits = { depth: Infinity };
    expect(messages(schema.validate(nested(2000), { limits }))).toEqual([
      'libxml2 cannot check nesting deeper than 500 levels',
    ]);
    expect(schema.validate(nested(500), { limits })).toEqual([]);
  });

  test('the entities option holds', () => {
    const xml = `<!DOCTYPE note [${NOTE}]><note><to>&nbsp;</to></note>`;
    expect(schema.validate(xml, { entities: 'html' })).toEqual([]);
    expect(codes(schema.validate(xml))).toEqual(['syntax']);
  });
});
