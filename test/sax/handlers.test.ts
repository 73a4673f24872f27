import { XmlSyntaxError } from 'saxbind';
import {
  attributeMap,
  halt,
  on,
  parseStream,
  parseString,
  PartialParser,
  stop,
  streamEvents,
} from 'saxbind/sax';
import { collect, cut, endless, utf8 } from '../support/streams';

const stack = (event, events) => [...events, event];
const eventsOf = (xml, options?) => parseString(xml, stack, [], options).state;
const textsOf = (xml, options?) =>
  eventsOf(xml, options)
    .filter(({ text }) => text !== undefined)
    .map(({ type, text }) => `${type} ${text}`);

test('a handler folds the events into its state, from a string or a stream', async () => {
  const xml = "<?xml version='1.0' ?><foo bar='value'></foo>";
  const state = [
    { type: 'startDocument', version: '1.0', line: 1, column: 1 },
    { type: 'startElement', name: 'foo', attributes: [['bar', 'value']], line: 1, column: 23 },
    { type: 'endElement', name: 'foo', line: 1, column: 40 },
    { type: 'endDocument', line: 1, column: 46 },
  ];
  expect(parseString(xml, stack, [])).toEqual({ status: 'ok', state });
  expect(await parseStream(cut(xml, [7]), stack, [])).toEqual({ status: 'ok', state });
  expect(await collect(streamEvents(new Response(xml)))).toEqual(state);
});

test('every kind of event has its data and its place', () => {
  const xml =
    '<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n<!DOCTYPE a PUBLIC "p" "s" [ ]>\n<a> x\n<!--c--><?t d?><b/></a>';
  expect(eventsOf(xml).slice(0, -2)).toEqual([
    { type: 'startDocument', version: '1.0', encoding: 'UTF-8', standalone: false, line: 1, column: 1 },
    {
      type: 'doctype',
      name: 'a',
      publicId: 'p',
      systemId: 's',
      internalSubset: ' ',
      notations: [],
      line: 2,
      column: 1,
    },
    { type: 'startElement', name: 'a', attributes: [], line: 3, column: 1 },
    { type: 'characters', text: ' x\n', line: 3, column: 4 },
    { type: 'comment', text: 'c', line: 4, column: 1 },
    { type: 'processingInstruction', target: 't', data: 'd', line: 4, column: 9 },
    { type: 'startElement', name: 'b', attributes: [], line: 4, column: 16 },
    { type: 'endElement', name: 'b', line: 4, column: 16 },
  ]);
});

test('on takes a callback for each type, and attributeMap makes a record', () => {
  expect(
    parseString('<root><a/><b/></root>', on<number>({ startElement: (_, count) => count + 1 }), 0),
  ).toEqual({ status: 'ok', state: 3 });
  const map = attributeMap(eventsOf('<a x="1" __proto__="2"/>')[1].attributes);
  expect(Object.entries(map)).toEqual([
    ['x', '1'],
    ['__proto__', '2'],
  ]);
});

test('namespaces adds uri and local', () => {
  expect(
    eventsOf('<p:a xmlns:p="urn:p" p:x="1"><b xmlns="urn:d"/></p:a>', { namespaces: true }).slice(1, 5),
  ).toMatchObject([
    { uri: 'urn:p', local: 'a', attributeUris: { 'p:x': 'urn:p' } },
    { uri: 'urn:d', local: 'b' },
    { uri: 'urn:d', local: 'b' },
    { uri: 'urn:p', local: 'a' },
  ]);
});

test('CDATA is characters unless asked for', () => {
  expect(textsOf('<a>x<![CDATA[<y>]]></a>')).toEqual(['characters x', 'characters <y>']);
  expect(textsOf('<a>x<![CDATA[<y>]]></a>', { cdataAsCharacters: false })).toEqual([
    'characters x',
    'cdata <y>',
  ]);
});

test('characterDataMaxLength cuts long text, never inside a character, and lifts textLength', () => {
  const options = { characterDataMaxLength: 4, limits: { textLength: 2 } };
  expect(
    textsOf('<a>abc😀de&amp;\r\nf<![CDATA[123456]]></a>', options).map((text) => text.slice(11)),
  ).toEqual(['abc😀', 'de&\n', 'f', '1234', '56']);
});

test('stop ends at once, before any fault, and closes the source', async () => {
  const first = on({ startElement: ({ name }) => stop(name) });
  expect(parseString('<a></b>', first, '')).toEqual({ status: 'ok', state: 'a' });
  const source = endless('<a>', '<b/>');
  expect(await parseStream(source, first, '')).toEqual({ status: 'ok', state: 'a' });
  expect(source).toMatchObject({ closed: true, pulled: 0 });
});

test('halt gives exactly what follows each event', () => {
  const xml = '<?xml version="1.0"?><a>é\r\n<!--c--><b/></a>\n';
  const restAfter = (count) =>
    (parseString(utf8(xml), (_, seen) => (seen === count ? halt(seen) : seen + 1), 0) as any).rest;
  expect([0, 1, 2, 3, 4, 5, 6, 7].map(restAfter)).toEqual(
    [21, 24, 27, 35, 39, 39, 43, 44].map((offset) => xml.slice(offset)),
  );
  expect(parseString('<a/>', () => halt(0), 0)).toEqual({ status: 'halt', state: 0, rest: '<a/>' });
});

test('halting a stream gives all that was taken from it, in whole characters', async () => {
  const atRoot = on({ startElement: () => halt(0) });
  const long = 'x'.repeat(100_000);
  expect(await parseStream([`<a>${long}`, 'unread'], atRoot, 0)).toMatchObject({ rest: long });
  expect(await parseStream(cut(utf8('<a>x€y</a>'), [5, 2, 9]), atRoot, 0)).toMatchObject({ rest: 'x€' });
});

test('streamEvents delivers the events before a fault', async () => {
  const events = [];
  await expect(collect(streamEvents('<a><b/></c>'), events)).rejects.toThrow(XmlSyntaxError);
  expect(events).toHaveLength(4);
});

describe('PartialParser', () => {
  const types = (event, seen) => [...seen, event.type];

  test('takes pushed chunks', () => {
    const parser = new PartialParser(types, []);
    expect(parser.write('<foo>')).toEqual({ status: 'continue' });
    expect(parser.state).toEqual(['startDocument', 'startElement']);
    expect(parser.write(utf8('</foo>'), ['replaced'])).toEqual({ status: 'continue' });
    expect(parser.end()).toEqual({ status: 'ok', state: ['replaced', 'endElement', 'endDocument'] });
    expect(() => parser.write('')).toThrow('has ended');
  });

  test('halts with a rest, and stops without', () => {
    expect(new PartialParser(on({ endElement: () => halt(1) }), 0).write('<a/><b')).toEqual({
      status: 'halt',
      state: 1,
      rest: '<b',
    });
    expect(new PartialParser(on({ endElement: () => stop(1) }), 0).write('<a/><b')).toStrictEqual({
      status: 'halt',
      state: 1,
    });
  });

  test('throws a fault as soon as it is written, and from then on', () => {
    const parser = new PartialParser(types, []);
    expect(() => parser.write('<a></b>')).toThrow('does not match');
    expect(() => parser.end()).toThrow('does not match');
    expect(() => new PartialParser(types, []).end()).toThrow('empty');
  });
});

test('an async handler is refused, with what to use', () => {
  expect(() => parseString('<a/>', (async () => 0) as any, 0)).toThrow('streamEvents');
  expect(() => on({ async comment() {} } as any)).toThrow('streamEvents');
});
