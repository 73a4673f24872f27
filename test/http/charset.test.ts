import fc from 'fast-check';
import { create, decode, encodeStream, XmlField, XmlRoot } from '../../src';
import { XmlClient, type XmlClientOptions } from '../../src/http';
import { Transcoder } from '../../src/mime/transcoder';
import { charsetOf } from '../../src/input/detect-encoding';
import { essenceOf } from '../../src/mime/media-type';

@XmlRoot('city')
class City {
  @XmlField() name!: string;
}

const city = create(City, { name: 'Köln €' });
const LATIN = { 'content-type': 'text/xml; charset=ISO-8859-1' };
const declared = (encoding: string, name = 'Köln €') =>
  `<?xml version="1.0" encoding="${encoding}"?><city><name>${name}</name></city>`;
const IN_LATIN = declared('ISO-8859-1', 'Köln &#8364;');

async function* chunks<T>(parts: Iterable<T>) {
  yield* parts;
}

async function sent(options: XmlClientOptions, call: (client: XmlClient) => Promise<unknown>) {
  let request!: Request;
  let bytes!: Buffer;
  const fetch = async (url: string, init: RequestInit) => {
    bytes = Buffer.from(await (request = new Request(url, init)).arrayBuffer());
    return new Response('');
  };
  await call(new XmlClient({ baseUrl: 'http://127.0.0.1/', fetch, ...options }));
  return { type: request.headers.get('content-type')!, bytes, latin: bytes.toString('latin1') };
}
const posted = (options: XmlClientOptions, body: unknown) => sent(options, (client) => client.post('', body));

const bodies: [string, () => unknown][] = [
  ['an instance', () => city],
  ['a string', () => declared('UTF-8')],
  ['a stream', () => encodeStream(city)],
  ['single characters', () => chunks(declared('UTF-8'))],
  ['a kept document', () => decode(City, declared('UTF-8'), { preserve: true })],
];

test.each(bodies)('%s is sent in the charset of the header', async (_, body) => {
  expect(await posted({ headers: LATIN }, body())).toMatchObject({
    type: LATIN['content-type'],
    latin: IN_LATIN,
  });
  for (const charset of ['UTF-16', 'UTF-16BE', 'windows-1252', 'Shift_JIS', 'us-ascii']) {
    const { type, bytes } = await posted(
      { headers: { 'content-type': `text/xml; charset=${charset}` } },
      body(),
    );
    expect(charsetOf(type)).toBe(charset);
    expect(decode(City, bytes, { contentType: type })).toEqual(city);
    expect(decode(City, bytes, { pedantic: true })).toEqual(city);
  }
});

test('without a charset, the header follows the document', async () => {
  const kept = decode(City, Buffer.from(IN_LATIN, 'latin1'), { preserve: true });
  const expected = { type: 'application/xml; charset=ISO-8859-1', latin: IN_LATIN };
  expect(await posted({}, kept)).toMatchObject(expected);
  expect(await posted({}, IN_LATIN)).toMatchObject(expected);
  expect(await posted({ encode: { encoding: 'ISO-8859-1' } }, city)).toMatchObject(expected);
  expect(await posted({}, encodeStream(kept))).toMatchObject({ type: 'application/xml', latin: IN_LATIN });
  expect(`${(await posted({}, declared('Shift_JIS'))).bytes}`).toBe(declared('UTF-8'));
});

test.each([
  ['utf-8', Buffer.from(IN_LATIN, 'latin1'), 'ISO-8859-1'],
  ['ISO-8859-1', Buffer.from(declared('UTF-8')), 'UTF-8'],
  ['utf-8', Buffer.from(declared('ISO-8859-1')), 'utf-8'],
  ['ISO-8859-1', Buffer.from('<a>ö</a>', 'latin1'), 'ISO-8859-1'],
  ['utf-8', Buffer.from('\uFEFF<a/>', 'utf16le'), 'UTF-16'],
])('bytes stay as they are, under a true header (%#)', async (asked, bytes, charset) => {
  const headers = { 'content-type': `text/xml; charset=${asked}` };
  for (const body of [bytes, chunks([bytes])])
    expect(await posted({ headers }, body)).toMatchObject({ type: `text/xml; charset=${charset}`, bytes });
});

test("a SOAP call keeps its media type and action, and takes the client's charset", async () => {
  const { type, latin } = await sent({ headers: LATIN }, (client) =>
    client.soap('', city, undefined, { version: '1.2', action: 'urn:x;charset=a' }),
  );
  expect(type).toBe('application/soap+xml; charset=ISO-8859-1; action="urn:x;charset=a"');
  expect(latin).toMatch(/^<\?xml version="1.0" encoding="ISO-8859-1".*Köln &#8364;/);
});

test('what cannot be written is refused', async () => {
  await expect(posted({ headers: LATIN }, '<a><!-- € --></a>')).rejects.toThrow(
    '"€" cannot be written in ISO',
  );
  const headers = { 'content-type': 'text/xml; charset=martian' };
  await expect(posted({ headers }, city)).rejects.toThrow('"martian" cannot be written');
});

test('references do not depend on where chunks are cut', () => {
  const text = `<!DOCTYPE a [<!-- it's -->]><a b="€>'" c='😀'><![CDATA[<€]]]><?p >?>😀ö</a>`;
  const expected = `<!DOCTYPE a [<!-- it's -->]><a b="&#8364;>'" c='&#128512;'><![CDATA[<]]>&#8364;<![CDATA[]]]><?p >?>&#128512;ö</a>`;
  const property = fc.property(fc.array(fc.nat(text.length)), (cuts) => {
    const transcoder = new Transcoder('latin1');
    const ends = [...cuts.sort((a, b) => a - b), text.length];
    const parts = ends.map((end, i) =>
      transcoder.write(text.slice(ends[i - 1] ?? 0, end), i === ends.length - 1),
    );
    expect(Buffer.concat(parts).toString('latin1')).toBe(expected);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['application/soap+xml; action="urn:x;charset=a"; charset=latin1', 'application/soap+xml'],
  ['text/xml; charset=latin1, text/xml; charset=latin1', 'text/xml'],
  ['text/xml;charset="latin1", Text/XML', 'text/xml'],
  ["text/plain; charset=utf-8, text/xml; charset='latin1'", 'text/xml'],
])('a reply is read by %s', async (type, essence) => {
  const fetch = async () =>
    new Response(Buffer.from(declared('UTF-8', 'Köln'), 'latin1'), { headers: { 'content-type': type } });
  expect((await new XmlClient({ fetch }).get('http://127.0.0.1/', City)).name).toBe('Köln');
  expect(essenceOf(type)).toBe(essence);
});
