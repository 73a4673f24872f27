import { Readable } from 'node:stream';
import { Min, ValidateBy } from 'class-validator';
import {
  decodeAsync,
  decodeEach,
  encode,
  metaOf,
  XmlAttr,
  XmlDefinitionError,
  XmlLimitError,
  XmlRoot,
  XmlSyntaxError,
} from 'saxbind';
import { rejection } from '../support/errors';
import { collect, cut, endless, utf8 } from '../support/streams';

@XmlRoot('item')
class Item {
  @XmlAttr() @Min(1) n!: number;
}

const list = (...numbers) => `<list>\n${numbers.map((n) => `<item n="${n}"/>\n`).join('')}</list>`;
const at = 'list/item';
const numbers = async (records, into = []) => (await collect(records, into)).map(({ n }) => n);
const webStream = (chunks) => Readable.toWeb(Readable.from(chunks));

test.each([
  ['a string', (xml) => xml],
  ['bytes', utf8],
  ['an iterable', (xml) => cut(xml)],
  ['a Node stream', (xml) => Readable.from(cut(utf8(xml), [3]))],
  ['a web stream', (xml) => webStream(cut(utf8(xml), [3]))],
  ['a Response', (xml) => new Response(xml)],
])('records are read from %s', async (_, source) => {
  expect(await numbers(decodeEach(Item, source(list(1, 2)), { at }))).toEqual([1, 2]);
});

test('the path takes * for any name, and ignores prefixes and elements off the path', async () => {
  const xml =
    '<p:r xmlns:p="urn:p"><item n="9"/><a><p:item n="1"/><x><item n="9"/></x></a><b><item n="2"/></b></p:r>';
  expect(await numbers(decodeEach(Item, xml, { at: '/r/*/item' }))).toEqual([1, 2]);
});

test('several classes are picked by their root names', async () => {
  @XmlRoot('other')
  class Other {}
  const records = await collect(
    decodeEach([Item, Other], '<r><other/><title/><item n="1"/></r>', { at: 'r/*' }),
  );
  expect(records.map((record) => record.constructor)).toEqual([Other, Item]);
});

test('another root is an error, not an empty result', async () => {
  expect((await rejection(collect(decodeEach(Item, '<error/>', { at })))).issues).toMatchObject([
    { code: 'root' },
  ]);
  await expect(collect(decodeEach(Item, '<list/>', { at: 'p:list' }))).rejects.toThrow('at must be');
});

test('the records before a fault are delivered, and the fault has its place in the whole document', async () => {
  const before = [];
  const error = await rejection(collect(decodeEach(Item, list(1, 2, 0, 4), { at }), before));
  expect(before).toHaveLength(2);
  expect(error.issues).toMatchObject([{ path: '/list/item[3]/@n', property: 'n', line: 4, column: 1 }]);

  const beforeCut = [];
  expect(
    await rejection(collect(decodeEach(Item, list(1, 2).slice(0, -3), { at }), beforeCut)),
  ).toBeInstanceOf(XmlSyntaxError);
  expect(beforeCut).toHaveLength(2);
});

test('with onInvalid, bad records do not stop the rest, async rules included', async () => {
  class Checked extends Item {}
  ValidateBy({ name: 'odd', async: true, validator: { validate: async (n) => n % 2 === 1 } })(
    Checked.prototype,
    'n',
  );
  const lines = [];
  const records = decodeEach(Checked, list(1, 2, 'x', 3), {
    at,
    onInvalid: (error) => lines.push(error.issues[0].line),
  });
  expect(await numbers(records)).toEqual([1, 3]);
  expect(lines).toEqual([3, 4]);
});

test('it reads no further than it is consumed, and closes its source when left', async () => {
  const source = endless('<list>', '<item n="1"/>');
  let taken = 0;
  for await (const _ of decodeEach(Item, source, { at })) if (++taken === 5) break;
  expect(source).toMatchObject({ pulled: 5, closed: true });
});

test('streams are closed on a fault of the document or of the mapping', async () => {
  const node = Readable.from(endless('<list>', '<item/>'));
  await rejection(collect(decodeEach(Item, node, { at })));
  const unread = Readable.from(['<a/>']);
  expect(await rejection(decodeAsync(class Unmapped {}, unread))).toBeInstanceOf(XmlDefinitionError);
  const cancel = jest.fn();
  await rejection(
    decodeAsync(Item, new ReadableStream({ pull: (controller) => controller.enqueue('x'), cancel })),
  );
  expect([node.destroyed, unread.destroyed, cancel.mock.calls.length]).toEqual([true, true, 1]);
});

test("a source's own error comes through", async () => {
  async function* broken() {
    yield '<item n="1">';
    throw new Error('disk on fire');
  }
  await expect(decodeAsync(Item, broken())).rejects.toThrow('disk on fire');
});

test('a signal ends the wait for a stalled source, and closes it', async () => {
  const stalled = new Readable({ read() {} });
  const controller = new AbortController();
  const reading = rejection(decodeAsync(Item, stalled, { signal: controller.signal }));
  setImmediate(() => controller.abort('enough'));
  expect(await reading).toBe('enough');
  expect(stalled.destroyed).toBe(true);
});

test('recordLength bounds each record and not the document', async () => {
  expect(await numbers(decodeEach(Item, list(1, 2, 3), { at, recordLength: 13 }))).toEqual([1, 2, 3]);
  await expect(collect(decodeEach(Item, list(10), { at, recordLength: 13 }))).rejects.toThrow(XmlLimitError);
  await expect(
    collect(decodeEach(Item, endless('<list><item n="1">', ' '), { at, recordLength: 50 })),
  ).rejects.toThrow('recordLength');
});

test('a preserved record keeps its text and its namespaces', async () => {
  const xml = "<list xmlns:e='urn:e'>\n<item n='1'><e:x/><!--c--></item>\n<item  n='2' /></list>";
  const records = await collect(decodeEach(Item, cut(xml, [5]), { at, preserve: true }));
  records[1].n = 7;
  expect(records.map((record) => encode(record, { declaration: false }))).toEqual([
    "<item n='1' xmlns:e='urn:e'><e:x/><!--c--></item>",
    "<item  n='7'  xmlns:e='urn:e' />",
  ]);
  expect(metaOf(records[1])).toEqual({ schema: Item, source: 'inline', line: 3, column: 1 });
});

test("a record of its class's name in another namespace is an issue, not an empty instance", async () => {
  @XmlRoot('item', { namespace: 'urn:v2' })
  class Versioned {}
  for (const roots of [Versioned, [Versioned]]) {
    const error = await rejection(collect(decodeEach(roots, '<r xmlns="urn:v4"><item/></r>', { at: 'r/*' })));
    expect(error.issues).toMatchObject([{ code: 'root', path: '/r/item[1]' }]);
  }
});

test('a source is closed even if no record was asked for', async () => {
  const source = Readable.from([list(1)]);
  await decodeEach(Item, source, { at }).return();
  expect(source.destroyed).toBe(true);
});
