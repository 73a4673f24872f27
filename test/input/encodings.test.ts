import { decodeAsync, XmlSyntaxError, XmlText } from 'saxbind';
import { parseDocumentAsync, parseTree, text } from 'saxbind/tree';
import { rejection, thrown } from '../support/errors';
import { mapped } from '../support/holder';
import { cut } from '../support/streams';

const hex = (digits) => Buffer.from(digits, 'hex');
const declared = (label, content: Buffer) =>
  Buffer.concat([
    Buffer.from(`<?xml version="1.0" encoding="${label}"?>\n<r>`),
    content,
    Buffer.from('</r>'),
  ]);
const utf32 = (xml) =>
  Buffer.from(Uint32Array.from([...xml], (character: string) => character.codePointAt(0)).buffer);

async function expectText(input, expected, options?) {
  expect(text(parseTree(input, options))).toBe(expected);
  expect(text((await parseDocumentAsync(cut(input), options)).root)).toBe(expected);
}

const XML = '<r>é€😀\uFFFD</r>';

test.each(
  ['', '\uFEFF'].flatMap((mark) => [
    mark + XML,
    Buffer.from(mark + XML),
    Buffer.from(mark + XML, 'utf16le'),
    Buffer.from(`${mark}<?xml version="1.0" encoding="UTF-16"?>${XML}`, 'utf16le').swap16(),
    utf32(mark + XML),
    utf32(mark + XML).swap32(),
    `${mark}<?xml version="1.0" encoding="utf-16"?>${XML}`,
    Buffer.from(`${mark}<?xml version="1.0" encoding="utf-16"?>${XML}`),
  ]),
)('Unicode reads the same in every form (%#)', (input) => expectText(input, 'é€😀\uFFFD'));

test.each([
  ['ISO-8859-1', 'e9', 'é'],
  ['latin1', 'e9', 'é'],
  ['utf8', 'c3a9', 'é'],
  ['windows-1252', '8093', '€“'],
  ['cp1252', '80', '€'],
  ['ISO8859_15', 'a4', '€'],
  ['iso-8859-16', 'aafe', 'Șț'],
  ['KOI8-R', 'c4c1', 'да'],
  ['koi8-u', 'ae', 'ў'],
  ['MacCyrillic', 'e4e0', 'да'],
  ['IBM855', 'a6a0', 'да'],
  ['cp866', 'a4a0', 'да'],
  ['Shift_JIS', '93fa967b', '日本'],
  ['EUC-JP', 'c6fccbdc', '日本'],
  ['ISO-2022-JP', '1b2442467c4b5c1b2842', '日本'],
  ['gb2312', 'd6d0a2e3', '中€'],
  ['GB18030', '9439fc36', '😀'],
  ['Big5', 'a4a4', '中'],
  ['euc-kr', 'c7d181418c63c652', '한갂똠힣'],
  ['TIS-620', 'a1', 'ก'],
  ['x-user-defined', '80', '\uF780'],
])('declared %s', (label, bytes, expected) => expectText(declared(label, hex(bytes)), expected));

test('the option goes before the mark, that before the content type, that before the declaration, and that before the default', async () => {
  const koi8 = declared('KOI8-R', hex('c4'));
  await expectText(koi8, 'д', { defaultEncoding: 'latin1' });
  await expectText(koi8, 'Ä', { contentType: 'text/xml; Charset="ISO-8859-1"' });
  await expectText(koi8, 'Д', { contentType: 'text/xml; charset=latin1', encoding: 'cp1251' });
  await expectText(Buffer.from('\uFEFF<r>é</r>'), 'é', { contentType: 'text/xml; charset=latin1' });
  await expectText(Buffer.from('<r>é</r>', 'latin1'), 'é', { defaultEncoding: 'latin1' });
});

test('a Response brings its charset', async () => {
  const response = new Response(Buffer.from('<r>é</r>', 'latin1'), {
    headers: { 'content-type': 'text/xml; charset=latin1' },
  });
  expect(await decodeAsync(mapped({ v: XmlText({ type: String }) }), response)).toEqual({ v: 'é' });
});

test.each([
  [Buffer.from('<r>\n  caf\xE9</r>', 'latin1'), /not valid UTF-8 .*defaultEncoding/, 2, 6],
  [Buffer.concat([Buffer.from('<r>\uFFFD'), hex('e282')]), /not valid UTF-8/, 1, 5],
  [
    declared('US-ASCII', Buffer.from('é')),
    /not valid US-ASCII \(named by the declaration\); set the encoding option/,
    2,
    4,
  ],
  [declared('Shift_JIS', hex('93fa8120')), /not valid Shift_JIS/, 2, 5],
  [declared('ISO-8859-7', hex('61ff')), /not valid ISO-8859-7/, 2, 5],
  [declared('euc-kr', hex('c7d1ff41')), /not valid euc-kr/, 2, 5],
  [Buffer.from('<r>a\uD800b</r>', 'utf16le'), /not valid UTF-16LE/, 1, 5],
  [declared('klingon', hex('')), /unknown encoding "klingon"; set the encoding option/, 1, 1],
])(
  'bytes that do not fit name the encoding, the place and the option (%#)',
  async (bytes, message, line, column) => {
    for (const error of [thrown(() => parseTree(bytes)), await rejection(parseDocumentAsync(cut(bytes)))]) {
      expect(error).toBeInstanceOf(XmlSyntaxError);
      expect(error.issues).toMatchObject([
        { code: 'encoding', message: expect.stringMatching(message), line, column },
      ]);
    }
  },
);

test('a source may fill its buffer again', async () => {
  const buffer = Buffer.alloc(1);
  function* source() {
    for (const byte of Buffer.from(`<?xml version="1.0"?>${XML}`)) yield buffer.fill(byte);
  }
  expect(text((await parseDocumentAsync(source())).root)).toBe('é€😀\uFFFD');
});
