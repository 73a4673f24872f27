import { XmlError } from 'saxbind';
import { fileResolver } from 'saxbind/node';
import { parseString, type SaxEvent } from 'saxbind/sax';
import { CORPUS, corpusBytes, corpusPath, describeCorpus, manifest } from '../support/corpus';

const NAMED = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escape = (text) => text.replace(/[&<>"\t\n\r]/g, (c) => NAMED[c] ?? `&#${c.charCodeAt(0)};`);
const byName = ([a], [b]) => (a < b ? -1 : 1);

function canonical(event: SaxEvent) {
  switch (event.type) {
    case 'startElement':
      return `<${event.name}${event.attributes
        .sort(byName)
        .map(([name, value]) => ` ${name}="${escape(value)}"`)
        .join('')}>`;
    case 'endElement':
      return `</${event.name}>`;
    case 'characters':
      return escape(event.text);
    case 'processingInstruction':
      return `<?${event.target} ${event.data}?>`;
    case 'doctype': {
      const lines = event.notations.map(({ name, publicId, systemId }) => {
        const ids = [publicId, systemId].filter((id) => id !== undefined).map((id) => `'${id}'`);
        return `<!NOTATION ${name} ${publicId === undefined ? 'SYSTEM' : 'PUBLIC'} ${ids.join(' ')}>\n`;
      });
      return lines.length > 0 ? `<!DOCTYPE ${event.name} [\n${lines.sort().join('')}]>\n` : '';
    }
    default:
      return '';
  }
}

function run(rows, extra = {}) {
  const wrongVerdicts: string[] = [];
  const wrongOutputs: string[] = [];
  for (const row of rows) {
    let output: string | undefined;
    try {
      const options = {
        pedantic: true,
        namespaces: row.namespaces,
        base: corpusPath(row.file),
        ...extra,
      };
      output = parseString(
        corpusBytes(row.file),
        (event, text) => text + canonical(event),
        '',
        options,
      ).state;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
    }
    if ((output !== undefined) !== row.wellFormed) wrongVerdicts.push(row.id);
    else if (row.canonical && row.wellFormed && output !== corpusBytes(row.canonical).toString())
      wrongOutputs.push(row.id);
  }
  return { rows: rows.length, wrongVerdicts, wrongOutputs };
}

/** These hold every name character in one name, which is past the default `nameLength`. */
const TOO_LONG = ['ibm-valid-P85-ibm85v01.xml', 'ibm-valid-P87-ibm87v01.xml'];

describeCorpus('the W3C XML conformance suite', () => {
  const rows = manifest('xmlconf.json');

  test('documents that need no external entity get the right verdict and canonical form', () => {
    expect(run(rows.filter((row) => !row.external))).toEqual({
      rows: 1727,
      wrongVerdicts: TOO_LONG,
      wrongOutputs: [],
    });
  });

  test('with a higher nameLength, all of them do', () => {
    const long = rows.filter((row) => TOO_LONG.includes(row.id));
    expect(run(long, { limits: { nameLength: 5000 } })).toEqual({
      rows: 2,
      wrongVerdicts: [],
      wrongOutputs: [],
    });
  });

  test('so do the others, with fileResolver', () => {
    expect(
      run(
        rows.filter((row) => row.external),
        { resolveExternal: fileResolver(CORPUS) },
      ),
    ).toEqual({ rows: 241, wrongVerdicts: [], wrongOutputs: [] });
  });
});
