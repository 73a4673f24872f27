import {
  XmlAny,
  XmlAttr,
  type XmlElement,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
  xs,
} from 'saxbind';
import { decodeEnvelope, decodeEnvelopeAsync } from 'saxbind/http';
import { corpusBytes, describeCorpus } from '../support/corpus';
import { rejection } from '../support/errors';

const ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';
const envelope = (body: string, header = '', style = `e:encodingStyle="${ENCODING}"`) =>
  `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/" xmlns:c="${ENCODING}" ${style}
    xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><e:Header>${header}</e:Header><e:Body>${body}</e:Body></e:Envelope>`;

class Link {
  @XmlAttr() href!: string;
}

@XmlRoot('r')
class Reply {
  @XmlField({ type: xs.int, optional: true, nillable: true }) n?: number | null;
  @XmlField({ type: xs.QName, optional: true }) q?: object;
  @XmlField('item', { type: [Number], wrapper: 'list' }) list: number[] = [];
  @XmlField({ type: [Number] }) bare: number[] = [];
  @XmlEmbedsOne(() => Link, { optional: true }) link?: Link;
  @XmlAny() rest: XmlElement[] = [];
}

const read = (body: string) => decodeEnvelope(Reply, envelope(body), { strict: true }).body;

test.each([
  ['after', '<r><n href="#a"/></r><m id="a" i:type="c:int">7</m>', { n: 7 }],
  ['before', '<m id="a" c:root="0">7</m><r><n href="#a"/></r>', { n: 7 }],
  ['through another', '<r><n href="#a"/></r><m id="a" href="#b"/><m id="b">7</m>', { n: 7 }],
  ['that is nil', '<r><n href="#a"/></r><m id="a" i:nil="1"/>', { n: null }],
  ['that is null', '<r><n o:null="1" xmlns:o="http://www.w3.org/1999/XMLSchema-instance"/></r>', { n: null }],
  [
    'with its own prefixes',
    '<r xmlns:p="urn:a"><q href="#a"/></r><m id="a" xmlns:p="urn:b">p:x</m>',
    { q: { uri: 'urn:b', local: 'x' } },
  ],
  [
    'in an array',
    '<r><list c:arrayType="c:int[2]"><a id="a">1</a><b href="#a"/></list></r>',
    { list: [1, 1] },
  ],
  [
    'in a list without a wrapper',
    '<r><bare href="#a"/></r><c:Array id="a" c:arrayType="c:int[2]"><a>1</a><a>2</a></c:Array>',
    { bare: [1, 2] },
  ],
  ['whose href is mapped', '<r><link href="#top"/></r>', { link: { href: '#top' } }],
])('reads a value %s', async (_, body, expected) => {
  expect(read(body)).toMatchObject(expected);
  const chunks = (async function* () {
    yield* envelope(body);
  })();
  expect((await decodeEnvelopeAsync(Reply, chunks)).body).toMatchObject(expected);
});

test('a header block may refer into the body', () => {
  const xml = envelope(
    '<m id="a"><n>7</n></m>',
    '<r href="#a" e:mustUnderstand="1"/><x href="#a" e:mustUnderstand="1"/>',
  );
  expect(decodeEnvelope(undefined, xml, { headers: Reply })).toMatchObject({
    headers: [{ n: 7 }],
    notUnderstood: [{ local: 'x' }],
  });
});

test('a literal message keeps its href and id', () => {
  const { rest } = decodeEnvelope(Reply, envelope('<r><a href="#b" id="c"/></r>', '', '')).body;
  expect(rest[0].attributes.flat()).toEqual(['href', '#b', 'id', 'c']);
});

test('an issue has the path of the accessor and the place of the value', async () => {
  const error: any = await rejection((async () => read('<r><n href="#a"/></r>\n  <m id="a">x</m>'))());
  expect(error.issues).toMatchObject([
    { code: 'type', path: '/Envelope/Body/r/n', property: 'n', line: 3, column: 3 },
  ]);
});

const chain = (length: number, content: (next: string) => string) =>
  `<r><a href="#0"/></r>${Array.from({ length }, (_, at) => `<m id="${at}">${content(`<a href="#${at + 1}"/>`)}</m>`).join('')}<m id="${length}"/>`;

test.each([
  ['<r><n href="#a"/></r>', '<n> refers to the id "a", which no element has'],
  ['<r><n href="#a"/></r><m id="a"/><m id="a"/>', 'which two elements have'],
  ['<r><a href="#a"/></r><m id="a"><b href="#a"/></m>', 'circular'],
  ['<r id="a"><a href="#a"/></r>', 'circular'],
  ['<r><n href="#a"/></r><m id="a" href="#a"/>', 'circular'],
  [chain(40, (next) => next + next), 'raise limits.entityExpansion'],
  [chain(5000, (next) => next), 'raise limits.depth'],
  ['<r><list c:arrayType="c:int[1000000000]"><a>1</a></list></r>', 'claims 1000000000 items'],
  ['<r><list c:arrayType="c:int[]" c:offset="[2]"><a>1</a></list></r>', 'from an offset'],
  ['<r><list c:arrayType="c:int[]"><a c:position="[9]">1</a></list></r>', 'sparse'],
])('bad encoding is refused (%#)', (body, message) => {
  expect(() => read(body)).toThrow(message);
});

describeCorpus('replies of real services', () => {
  test('Axis, with multiRef', () => {
    class Entry {
      @XmlField({ type: xs.int }) mailId!: number;
    }
    @XmlRoot('listResponse')
    class List {
      @XmlEmbedsMany(() => Entry, { wrapper: 'listReturn', name: 'entry' }) entries!: Entry[];
    }
    const { entries } = decodeEnvelope(List, corpusBytes('wsdl/replies/multi_ref.xml')).body;
    expect(entries.map(({ mailId }) => mailId)).toEqual([708021, 855763, 972219]);
  });

  test('F5, with an array', () => {
    class Address {
      @XmlField() transport!: string;
    }
    @XmlRoot('get_agent_listen_addressResponse')
    class Addresses {
      @XmlEmbedsMany(() => Address, { wrapper: 'return', name: 'address' }) all!: Address[];
    }
    const { all } = decodeEnvelope(Addresses, corpusBytes('wsdl/replies/f5.xml')).body;
    expect(all.map(({ transport }) => transport)).toEqual(['TRANSPORT_TCP6', 'TRANSPORT_UDP6']);
  });
});

test.each(['c:arrayType="c:int[3]"', 'c:arraySize="3"'])(
  'an array that claims too much by %s gives its items, and a warning',
  (size) => {
    const onWarning = jest.fn();
    const { list } = decodeEnvelope(Reply, envelope(`<r><list ${size}><a>1</a></list></r>`), {
      onWarning,
    }).body;
    expect(list).toEqual([1]);
    expect(onWarning.mock.calls).toMatchObject([
      [{ path: '/Envelope/Body/r/list', message: expect.stringContaining('claims 3 items') }],
    ]);
  },
);

test.each([
  ['comments', `<x id="a" href="#b">${' <!---->'.repeat(24_000)}</x><x id="b">1</x>`],
  [
    'attributes',
    `<x id="a" href="#b"${Array.from({ length: 900 }, (_, at) => ` a${at}=""`).join('')}/><x id="b">1</x>`,
  ],
  ['small elements', `<x id="a">1${'<i/>'.repeat(30)}</x>`],
])('references to a value with many %s are charged for them', (_, values) => {
  const xml = envelope(`<r>${'<item href="#a"/>'.repeat(12_000)}</r>${values}`);
  expect(() => decodeEnvelope(Reply, xml, { limits: { entityExpansion: 10_000 } })).toThrow(
    'raise limits.entityExpansion',
  );
});

test('values that are each referred to once are not copies', () => {
  const ids = Array.from({ length: 60_000 }, (_, at) => at);
  const items = ids.map((id) => `<a href="#${id}"/>`).join('');
  const xml = envelope(`<r><list>${items}</list></r>${ids.map((id) => `<m id="${id}">${id}</m>`).join('')}`);
  expect(decodeEnvelope(Reply, xml, { limits: { entityExpansion: 10_000 } }).body.list).toEqual(ids);
});

test('an array has at most 32 dimensions', () => {
  expect(() => read(`<r><list c:arrayType="c:int[1${',1'.repeat(32)}]"><a>1</a></list></r>`)).toThrow(
    '32 dimensions',
  );
});
