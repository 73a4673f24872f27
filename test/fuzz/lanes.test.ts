import fc from 'fast-check';
import { safeDecode } from 'saxbind';
import { createBindingReader } from '../../src/decode/binder';
import { DocumentFrame } from '../../src/decode/document-frame';
import { SaxesLane } from '../../src/sax/core/saxes/saxes-lane';
import { Reader } from '../../src/sax/core/reader';
import { corpusBytes, describeCorpus, manifest } from '../support/corpus';
import { cut } from '../support/streams';
import { damaged } from './documents';
import { Catalog } from './model';
import { runs } from './settings';

/** Every event with its place and extent, and then the error. */
function trace(chunks, core) {
  const events = [];
  const note =
    (type) =>
    (...args) => {
      const { line, column, start, end, scope } = args.pop();
      events.push(
        JSON.stringify([type, args, line, column, start, end, type === 'startElement' && scope.uri]),
      );
    };
  const types =
    'startDocument doctype startElement endElement text cdata comment processingInstruction endDocument';
  const sink = Object.fromEntries(types.split(' ').map((type) => [type, note(type)]));
  sink.repaired = (repair) => events.push(JSON.stringify(repair));
  const read = { ...core.read, onWarning: (issue) => events.push(JSON.stringify(issue)) };
  try {
    const reader = new Reader(sink, { namespaces: true, streamed: true, ...core, read });
    if (core.fragments) reader.takeFragments();
    for (const chunk of chunks) reader.write(chunk);
    reader.write('', true);
  } catch (error) {
    events.push(error.message, JSON.stringify(error.issues));
  }
  return events.join('\n');
}

function expectAgreement(chunks, core = {}) {
  expect(trace(chunks, core)).toBe(trace(chunks, { ...core, saxesOnly: true }));
}

const CONTENT = [
  ...[
    'text',
    ' ',
    '\n        ',
    '\n\t\t\t\t\t  ',
    '\r\n',
    '\r',
    '\t',
    'é',
    '€',
    '😀',
    '\x7F',
    '\x85',
    '\u2028',
    ']',
    ']]',
    '>',
    '-',
    '"',
  ],
  ...['&amp;', '&lt;', '&#x1F600;', '&#13;', '&e;', '<c/>', '<long-name.1>x</long-name.1>', '<é€>1</é€>'],
  ...[
    '<𐀀></𐀀>',
    '<c ></c >',
    `<p:d xmlns:p="u" p:y = 'a\r\n\tb"&amp;' z="]]>" />`,
    '<![CDATA[a]]b<&\r\n]]]>',
  ],
  ...['<!-- c\r - <é> -->', '<!---->', '<?pi d?e>?>'],
];
const FAULTS = [
  '<',
  '&',
  '"',
  "'",
  '\x01',
  '\0',
  '--',
  '=',
  '/',
  '\uFFFE',
  ';',
  '<!',
  ' a="1" a="2"',
  '<q:r>',
  '\xA0',
];
const PROLOGS = [
  '',
  '<?xml version="1.0"?>',
  "<?xml  version='1.0' encoding='utf-8' standalone='yes' ?>\r\n",
  '<?xml version="1.1"?>\r\x85',
  '\n<!-- first -->\n<!DOCTYPE a [<!ENTITY e "x<c/>"><!ATTLIST c d CDATA "1">]>',
];

const { content } = fc.letrec((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 3 }, fc.constantFrom(...CONTENT), tie('element')), { maxLength: 5 })
    .map((parts) => parts.join('')),
  element: tie('content').map((inner) => `<b x="1">${inner}</b>`),
}));

const document = fc
  .tuple(
    fc.constantFrom(...PROLOGS),
    content,
    fc.option(fc.constantFrom(...FAULTS), { freq: 2 }),
    fc.noBias(fc.nat(999)),
  )
  .map(([prolog, inner, fault, at]) => {
    const text = `${prolog}<a>${inner}</a>\r\n`;
    return text.slice(0, at % text.length) + (fault ?? '') + text.slice(at % text.length);
  });
const sizes = fc.oneof(fc.constant([Infinity]), fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 }));
const limit = fc.option(fc.integer({ min: 0, max: 12 }), { nil: undefined, freq: 2 });
const limits = fc.oneof(fc.constant({}), fc.record({ depth: limit, attributes: limit, textLength: limit }));

test('the lanes agree on generated documents, however they are cut and bounded', () => {
  fc.assert(
    fc.property(document, sizes, limits, limit, fc.boolean(), (text, steps, bounds, piece, pedantic) => {
      const core = { read: { limits: bounds, pedantic }, pieceLength: piece || undefined };
      expectAgreement(cut(Buffer.from(text), steps), core);
    }),
    runs(1500),
  );
});

test('the lanes agree on what they repair', () => {
  const flaw = fc.constantFrom(
    '& ',
    '&b=',
    '&nbsp;',
    '&#1;',
    '&#55357;',
    '&#56832;',
    '\v',
    '\uFFFF',
    '\uD800',
    '\uDC00',
  );
  fc.assert(
    fc.property(
      document,
      fc.array(fc.tuple(flaw, fc.noBias(fc.nat(999))), { maxLength: 3 }),
      sizes,
      limit,
      (text, flaws, steps, piece) => {
        const flawed = flaws.reduce(
          (all, [part, at]) => all.slice(0, at % all.length) + part + all.slice(at % all.length),
          text,
        );
        expectAgreement(cut(flawed, steps), { read: { repair: true }, pieceLength: piece || undefined });
      },
    ),
    runs(700),
  );
});

test('the lanes agree on documents in a row', () => {
  fc.assert(
    fc.property(fc.array(document, { maxLength: 4 }), sizes, fc.boolean(), (texts, steps, pedantic) =>
      expectAgreement(cut(Buffer.from(texts.join('')), steps), { read: { pedantic }, fragments: true }),
    ),
    runs(500),
  );
});

test('the lanes agree on damaged documents with DTDs', () => {
  fc.assert(
    fc.property(damaged, sizes, ({ input, options }, steps) =>
      expectAgreement(cut(input, steps), { read: options }),
    ),
    runs(300),
  );
});

test('the lanes agree on a document that is cut at each of its bytes', () => {
  const bytes = Buffer.from(`${PROLOGS[2]}<a>${CONTENT.filter((part) => part !== '&e;').join('x')}</a>`);
  expect(trace([bytes], {})).toContain('endDocument');
  for (let i = 0; i < bytes.length; i++) expectAgreement([bytes.subarray(0, i), bytes.subarray(i)]);
});

/** `Aa` and `BB` add the same to the hash of the name table. */
const sameHash = (n) =>
  n
    .toString(2)
    .padStart(6, '0')
    .replace(/./g, (bit) => (bit === '0' ? 'Aa' : 'BB'));

test.each([
  ['plain text', 'QUJD\n'.repeat(30_000)],
  ['text with references', 'é&amp;😀\r\n'.repeat(12_000)],
  ['a CDATA section with markup', `<![CDATA[${'<p>😀</p>\n'.repeat(12_000)}]]>`],
  ['an attribute', `<b c="${'😀'.repeat(50_000)}"/>`],
  ['ever new names', Array.from({ length: 9000 }, (_, i) => `<n${i}é>${i}</n${i}é><?p?>`).join('')],
  ['names with one hash', Array.from({ length: 4000 }, (_, i) => `<${sameHash(i % 40)} a="1"/>`).join('')],
])('the lanes agree on %s beyond one window', (_, inner) => {
  expectAgreement([`<a>\n<b/>${inner}<b/>${inner}</a>`]);
});

test('a sink may read another document in the middle of one', () => {
  const names = [];
  const sink = {
    endElement() {},
    text() {},
    startElement: (name) => names.push(name, trace(['<other  />'], {}).length > 0),
  };
  new Reader(sink, { read: {}, namespaces: true, streamed: false }).write('<a><é/>text<c/></a>', true);
  expect(names).toEqual(['a', true, 'é', true, 'c', true]);
});

test('a plain document never needs saxes', () => {
  const read = jest.spyOn(SaxesLane.prototype, 'read');
  expect(trace([`${PROLOGS[2]}<a b="&lt;">é😀\r\n<![CDATA[x]]><!-- c --><c/></a>\n`], {})).toContain(
    'endDocument',
  );
  expect(read).not.toHaveBeenCalled();
  read.mockRestore();
});

test('an element binds alike in one step and in three', () => {
  fc.assert(
    fc.property(damaged, fc.boolean(), ({ input, options: read }, strict) => {
      const options = { ...read, strict };
      const whole = safeDecode(Catalog, input, options);
      const frame = new DocumentFrame(Catalog, options, false);
      let bytewise;
      try {
        const reader = createBindingReader(frame, frame.context, true);
        for (const chunk of cut(input)) reader.write(chunk);
        reader.write('', true);
        bytewise = frame.result();
      } catch (error) {
        bytewise = error.issues;
      }
      expect(bytewise).toEqual(whole.ok ? whole.value : whole.error.issues);
    }),
    runs(200),
  );
});

describeCorpus('the lanes on public files', () => {
  test.each(['xmlconf.json', 'documents.json'])('they agree on those of %s, whole and cut', (name) => {
    const rows = manifest(name);
    const steps = fc.sample(fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1 }), {
      ...runs(1),
      numRuns: rows.length,
    });
    for (const [index, { file }] of rows.entries()) {
      const bytes = corpusBytes(file).subarray(0, 200_000);
      expectAgreement([bytes]);
      expectAgreement(cut(bytes, steps[index]));
    }
  });
});
