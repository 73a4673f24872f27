import fc from 'fast-check';
import { strToU8, Zip, ZipDeflate } from 'fflate';
import { readDocx } from '../../../examples/docx/convert/read-docx';
import { thrown } from '../../support/errors';
import { outline } from './outline';
import { p, picture, relationships, val, wordFile, wordFiles, zip } from './word-file';

const errorOf = (bytes: Uint8Array, maxSize?: number) => String(thrown(() => readDocx(bytes, { maxSize })));
const withMain = (xml: string) => zip({ ...wordFiles(''), 'text/main.xml': xml });
const withImage = (bytes: Uint8Array) =>
  wordFiles(p(picture('i')), { targets: { i: 'media/i.png' }, files: { 'text/media/i.png': bytes } });

/** Makes both headers of a file declare another unpacked size. */
function declaring(size: number, name: string, archive: Buffer): Buffer {
  archive.writeUInt32LE(size, archive.indexOf(name) - 8);
  archive.writeUInt32LE(size, archive.lastIndexOf(name) - 22);
  return archive;
}

test.each([
  ['nothing', new Uint8Array(), /the file is empty/],
  [
    'text',
    strToU8('Dear reader, this is only a letter.'),
    /Not a Word document: a \.docx file is a zip archive/,
  ],
  [
    'a .doc file',
    Buffer.from('d0cf11e0a1b11ae1'.padEnd(99, '0'), 'hex'),
    /password or is in the old binary format/,
  ],
  ['half a file', wordFile(p('a')).subarray(0, 400), /damaged or cut short/],
  [
    'another archive',
    zip({ 'a.txt': 'a' }),
    /Not a Word document: the zip archive has no word\/document\.xml/,
  ],
  ['a workbook', withMain('<workbook/>'), /Not a Word document: text\/main\.xml:1:1 .*<workbook>/],
  [
    'a foreign <document>',
    withMain('<document xmlns="urn:example"><body/></document>'),
    /Not a Word document: .*urn:example/,
  ],
  ['broken XML', wordFile('<w:p>'), /Not a readable Word document: text\/main\.xml:1:\d+/],
  [
    'a wrong value',
    wordFile(p('a', val('outlineLvl', 'high'))),
    /\/document\/body\/p\[1\]\/pPr\/outlineLvl\/@val: "high"/,
  ],
  ['endless nesting', wordFile('<w:sdt>'.repeat(999) + '</w:sdt>'.repeat(999)), /depth/],
])('%s is refused with a reason', (_name, bytes, reason) => {
  expect(errorOf(bytes)).toMatch(/^DocxError: /);
  expect(errorOf(bytes)).toMatch(reason);
});

test('a damaged file is read or refused, and never crashes the reader', () => {
  const whole = zip(withImage(new Uint8Array(99)));
  const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const survives = fc.property(damage, (changes) => {
    const bytes = Buffer.from(whole);
    for (const [at, value] of changes) bytes[at] = value;
    try {
      return readDocx(bytes).blocks.length <= 1;
    } catch (error) {
      return (error as Error).name === 'DocxError';
    }
  });
  fc.assert(survives, { seed: 5, numRuns: 1000 });
});

describe('the size limit', () => {
  const large = () => zip(withImage(new Uint8Array(3e6)));

  test('counts all files together', () => {
    expect(readDocx(large(), { maxSize: 4e6 }).assets).toHaveLength(1);
    expect(errorOf(zip({ ...withImage(new Uint8Array(3e6)), more: new Uint8Array(3e6) }), 4e6)).toMatch(
      /size limit of 4 MB/,
    );
  });

  test('counts tags, since tiny elements cost more memory than bytes', () => {
    expect(errorOf(wordFile('<w:p/>'.repeat(50_000)), 1e6)).toMatch(
      /more XML tags than the size limit of 1 MB/,
    );
  });

  test('holds when the headers declare less', () => {
    expect(errorOf(declaring(10, 'text/media/i.png', large()), 1e6)).toMatch(/size limit of 1 MB/);
  });

  test.each([10, 3e6 + 1])('a file that is within it but declares %d bytes is not cut or padded', (size) => {
    expect(errorOf(declaring(size, 'text/media/i.png', large()))).toMatch(/text\/media\/i\.png is damaged/);
  });
});

test('an archive that gives sizes after the data is read, even if that data looks like a zip header', () => {
  const image = Buffer.concat([Buffer.from('before'), zip({ '_rels/.rels': 'inner' }), Buffer.from('after')]);
  const chunks: Uint8Array[] = [];
  const archive = new Zip((_error, chunk) => chunks.push(chunk));
  for (const [name, data] of Object.entries(withImage(image)).reverse()) {
    const file = new ZipDeflate(name, { level: 0 });
    archive.add(file);
    file.push(typeof data === 'string' ? strToU8(data) : data, true);
  }
  archive.end();
  expect(readDocx(Buffer.concat(chunks)).assets).toMatchObject([
    { url: `data:image/png;base64,${image.toString('base64')}` },
  ]);
});

test('a part may be in UTF-16, and a missing one is reported', () => {
  const { 'more/styles2.xml': _, ...files } = wordFiles(p('é'), { styles: '' });
  const { blocks, warnings } = readDocx(
    zip({ ...files, 'text/main.xml': Buffer.from(`\uFEFF${files['text/main.xml']}`, 'utf16le') }),
  );
  expect([outline(blocks), warnings]).toEqual([
    ['é'],
    ['text/main.xml: its styles part, more/styles2.xml, is missing.'],
  ]);
});

test("without a Title paragraph, the title is that of the file's properties", () => {
  const files = {
    '_rels/.rels': relationships([
      ['a', 'x/officeDocument', '/text/main.xml'],
      ['b', 'x/core-properties', 'core.xml'],
    ]),
    'core.xml':
      '<coreProperties><title xmlns="http://purl.org/dc/elements/1.1/">Plan</title></coreProperties>',
  };
  expect(readDocx(wordFile(p('a'), { files })).title).toBe('Plan');
});
