import { decode, defineXml, encode, XmlAny, XmlAnyAttr, XmlSyntaxError } from 'saxbind';
import { fileResolver } from 'saxbind/node';
import { parseString } from 'saxbind/sax';
import { parseDocument, parseTree } from 'saxbind/tree';
import { CORPUS, corpusBytes, corpusPath, describeCorpus, manifest } from '../support/corpus';
import { thrown } from '../support/errors';

/** xmllint only warns of these faults. Here each is an error that names the option to set. */
const NEEDS_OPTION = {
  'feeds/windows-1251-russian/music.peeps.ru.xml': { entities: 'html' },
  'soap/GET_DATA__should_work_with_more_deeply_nested_XML_messages_and_without_security/request.xml': {
    namespaceErrors: 'ignore',
  },
  'soap/SetResource__should_correctly_set_element_if_complex-type_has_same_name/response.xml': {
    namespaceErrors: 'ignore',
  },
  'soap/addPets__force_namespaces/request.xml': { namespaceErrors: 'ignore' },
};

/** xmllint refuses these for their encoding alone. */
const READABLE = ['feeds/CP932/y-moto.com.xml', 'feeds/TIS-620/pharmacy.kku.ac.th.centerlab.xml'];

const optionsFor = (file) => ({
  base: corpusPath(file),
  resolveExternal: fileResolver(CORPUS),
  ...NEEDS_OPTION[file],
});

/** The text of a file, as the platform decodes it. */
function platformText(file) {
  const bytes = corpusBytes(file);
  const label = parseString(
    bytes,
    (event, found) => (event.type === 'startDocument' ? event.encoding : found),
    '',
    optionsFor(file),
  ).state;
  return new TextDecoder(label?.replace('MacCyrillic', 'x-mac-cyrillic'), { ignoreBOM: true }).decode(bytes);
}

describeCorpus('real documents', () => {
  const rows = manifest('documents.json');
  const wellFormed = [...rows.filter((row) => row.wellFormed).map((row) => row.file), ...READABLE];

  test('every well-formed one is read, and comes back identical through preserve', () => {
    for (const file of wellFormed) {
      const { root } = parseDocument(corpusBytes(file), optionsFor(file));
      for (const properties of [{}, { attributes: XmlAnyAttr(), children: XmlAny() }]) {
        const type = defineXml(class {}, { root: root.local, properties } as any);
        const written = encode(decode(type, corpusBytes(file), { ...optionsFor(file), preserve: true }));
        // The platform has no IBM855 to compare with.
        if (file.includes('IBM855')) expect(parseTree(written)).toEqual(parseTree(corpusBytes(file)));
        else expect([file, written]).toEqual([file, platformText(file)]);
      }
    }
    expect(wellFormed).toHaveLength(314);
  });

  test.each(Object.entries(NEEDS_OPTION))('%s names the option that it needs', (file, option) => {
    expect(thrown(() => parseDocument(corpusBytes(file))).message).toContain(Object.keys(option)[0]);
  });

  test('every other one gets an error that names the cause', () => {
    for (const { file } of rows.filter((row) => !wellFormed.includes(row.file))) {
      const error = thrown(() => parseDocument(corpusBytes(file)));
      expect(error).toBeInstanceOf(XmlSyntaxError);
      expect(error.message).toMatch(/cut off|looks like (JSON|an HTML page|plain text)|does not match/);
    }
  });
});
