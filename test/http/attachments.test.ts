import { join } from 'node:path';
import { create, XmlLimitError, XmlSyntaxError } from 'saxbind';
import { isUpstreamFault, SoapFault, XmlClient, type XmlClientOptions, XmlHttpError } from 'saxbind/http';
import { createClientAsync } from 'soap';
import { parseMTOMResp } from 'soap/lib/utils';
import { unpackMessage } from '../../src/soap/mtom';
import { failure, reply, serve } from './server';
import { envelope, fault, QUOTE, Quote, quotes, request, Upload } from './wire-classes';

const TYPE = 'multipart/related; type="application/xop+xml"; boundary="uuid:b"';
const ROOT = 'Content-Type: application/xop+xml; charset=utf-8; type="text/xml"\r\nContent-ID: <root>';
const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, i) => i);

const include = (href: string) =>
  `<data><x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="${href}"/></data>`;
const file = (content: string) => envelope(`<File xmlns="${quotes.namespace}">${content}</File>`);
const framed = (...parts: [headers: string, data: string | Uint8Array][]) =>
  Buffer.concat([
    ...parts.flatMap(([headers, data]) =>
      [`--uuid:b\r\n${headers && `${headers}\r\n`}\r\n`, data, '\r\n'].map((piece) => Buffer.from(piece)),
    ),
    Buffer.from('--uuid:b--'),
  ]);
const answering = (body: string | Uint8Array, type = TYPE, status = 200, options: XmlClientOptions = {}) =>
  new XmlClient({
    baseUrl: 'http://127.0.0.1/',
    fetch: async () => new Response(body, { status, headers: { 'content-type': type } }),
    ...options,
  });

describe('a multipart reply', () => {
  test('fills binary properties, and gives the other parts as attachments', async () => {
    const body = framed(
      ['Content-ID: <http://tempuri.org/1>', EVERY_BYTE],
      [ROOT, file(include('cid:http%3A%2F%2Ftempuri.org%2F1') + '<data>AQ==</data>')],
      ['content-id: <note>\r\nContent-Type: text/plain;\r\n charset=utf-8', 'a\r\n--uuid:bb\r\n'],
      ['', ''],
    );
    const got = await answering(body, `${TYPE}; start="<root>"`).soapRequest('', request, Upload, {
      strict: true,
    });
    expect(got.body.data).toEqual([EVERY_BYTE, Uint8Array.of(1)]);
    expect(got.attachments.map(({ data, ...rest }) => ({ ...rest, text: `${Buffer.from(data)}` }))).toEqual([
      { id: 'note', contentType: 'text/plain; charset=utf-8', text: 'a\r\n--uuid:bb\r\n' },
      { id: '', contentType: 'text/plain', text: '' },
    ]);
  });

  test.each([
    ['base64', 'AQ0K\r\nPQ=='],
    ['Quoted-Printable', '=01=0D=\r\n=0A=3D'],
  ])('has its parts decoded from %s', async (encoding, text) => {
    const body = framed(
      [ROOT, file(include('cid:a'))],
      [`Content-ID: a\r\nContent-Transfer-Encoding: ${encoding}`, text],
    );
    expect((await answering(body).soap('', request, Upload)).data).toEqual([Uint8Array.of(1, 13, 10, 61)]);
  });

  test.each(['latin1', 'utf16le'] as const)(
    'is read in the charset of its root part, %s',
    async (charset) => {
      const text = `<?xml version="1.0" encoding="ISO-8859-1"?>${fault('é', include('cid:a'))}`;
      const type = `Content-Type: text/xml; charset=${charset.replace('f1', 'f-1')}`;
      const body = framed([type, Buffer.from(text, charset)], ['Content-ID: <a>', 'x']);
      expect((await failure(answering(body).soap('', request, Quote))).reason).toBe('é');
    },
  );

  test('may have a preamble, an epilogue and bare line feeds', async () => {
    const body = `Hello\n--b \nContent-Type: text/xml\n\n${envelope(QUOTE)}\n--b\n\nx\r\n--b--\nBye`;
    const got = await answering(body, 'Multipart/Related;boundary=b').soapRequest('', request, Quote);
    expect([got.body.price, [...got.attachments[0].data]]).toEqual([1.5, [120, 13]]);
  });

  test.each([200, 500])('gives its fault under status %d', async (status) => {
    const client = answering(framed([ROOT, fault('No')], ['Content-ID: <log>', 'x']), TYPE, status);
    const error = await failure(client.soap('', request, Quote));
    expect(error).toBeInstanceOf(SoapFault);
    expect(error).toMatchObject({ reason: 'No', status, attachments: [{ id: 'log' }] });
  });

  test('is read by post and each too', async () => {
    await expect(answering(framed([ROOT, fault('No')])).post('', '<a/>', Quote)).rejects.toThrow(SoapFault);
    const client = answering(framed([ROOT, file(include('cid:a'))], ['Content-ID: <a>', 'x']));
    const records = [];
    for await (const { data } of client.each('', Upload, { at: 'Envelope/Body/File' })) records.push(data);
    expect(records).toEqual([[Uint8Array.of(120)]]);
  });

  const whole = framed([ROOT, file(include('cid:a'))], ['Content-ID: <a>', 'data']);
  test.each<[string | Uint8Array, string, RegExp]>([
    [whole, 'multipart/related', /names no boundary/],
    [whole, 'multipart/related; boundary=other', /does not hold its boundary "other"/],
    [whole, `${TYPE}; start="<x>"`, /is the part "<x>", but there is none/],
    ['--uuid:b--', TYPE, /has no parts/],
    [`--uuid:b\r\n${envelope('')}\r\n--uuid:b--`.replace('<s:', ' <'), TYPE, /part 1 .* no header/],
    [
      framed([ROOT, file(include('cid:b'))]),
      TYPE,
      /:1:\d+ \/Envelope\/Body\/File\/data: .*"cid:b", but no part/,
    ],
    [framed([ROOT, file(include('file:a'))]), TYPE, /is a cid: URL/],
    [framed([ROOT, file(include('cid:a'))], ['Content-ID: a', '1'], ['Content-ID: a', '2']), TYPE, /several/],
    [framed([`${ROOT}\r\nContent-Transfer-Encoding: rot13`, 'x']), TYPE, /unknown Content-Transfer-Encoding/],
  ])('that is broken gets a clear error, case %#', async (body, type, message) => {
    const error = await failure(answering(body, type).soap('', request, Upload));
    expect(error.message).toMatch(message);
    expect(error).toBeInstanceOf(XmlSyntaxError);
    expect(isUpstreamFault(error)).toBe(true);
  });

  test('is an error wherever it is cut', () => {
    for (let end = 0; end < whole.length; end++)
      expect(() => unpackMessage(whole.subarray(0, end), TYPE, 1e6)).toThrow(
        /is cut off|not hold its boundary/,
      );
  });

  test('that is broken and not 2xx is an HTTP error', async () => {
    const error = await failure(answering(whole.subarray(0, 99), TYPE, 503).soap('', request, Upload));
    expect(error).toBeInstanceOf(XmlHttpError);
    expect(error.cause.message).toMatch(/cut off/);
  });

  test('counts a part against limit each time that it is included', async () => {
    const call = (count: number) =>
      answering(
        framed([ROOT, file(include('cid:a').repeat(count))], ['Content-ID: a', 'x'.repeat(30_000)]),
      ).soap('', request, Upload, { limit: '100kb' });
    expect((await call(3)).data).toHaveLength(3);
    await expect(call(500)).rejects.toThrow(XmlLimitError);
    await expect(call(4)).rejects.toThrow(/filled in.*raise limit/);
  });

  test('may have a part within limit whose base64 is longer than the default textLength', async () => {
    const body = framed([ROOT, file(include('cid:a'))], ['Content-ID: a', new Uint8Array(8e6)]);
    expect((await answering(body).soap('', request, Upload)).data[0].length).toBe(8e6);
  }, 30_000);

  test('is read as node-soap writes it', async () => {
    const { baseUrl, seen } = await serve(reply(envelope(QUOTE)));
    const peer = await createClientAsync(join(__dirname, 'quotes.wsdl'), { endpoint: baseUrl });
    const attachments = [{ mimetype: 'text/plain', contentId: 'a', name: 'a.txt', body: 'hello' }];
    await peer.GetQuoteAsync(
      { _xml: `<File xmlns="${quotes.namespace}">${include('cid:a')}</File>` },
      { attachments },
    );
    const got = await answering(seen[0].body, seen[0].headers['content-type']).soap('', request, Upload);
    expect(`${Buffer.from(got.data[0])}`).toBe('hello');
  });
});

describe('a multipart request', () => {
  const note = { id: 'note@example', contentType: 'text/plain', data: Uint8Array.of(104, 105) };
  const upload = create(Upload, { data: [EVERY_BYTE, new Uint8Array()], hash: Uint8Array.of(171) });

  /** What node-soap's parser finds in the request. */
  async function send(options: object) {
    let sent!: RequestInit;
    const fetch = async (_: string, init: RequestInit) => (
      (sent = init),
      new Response(null, { status: 202 })
    );
    await new XmlClient({ fetch }).soap('http://127.0.0.1/', upload, undefined, options);
    const headers = new Headers(sent.headers);
    const type = headers.get('content-type')!;
    const body = Buffer.from(sent.body as Uint8Array);
    const { parts } = await new Promise<any>((resolve, reject) =>
      parseMTOMResp(body, /boundary="(.*?)"/.exec(type)![1], (error, found) =>
        error ? reject(error) : resolve(found),
      ),
    );
    return { headers, type, body, parts };
  }

  test('with mtom has a part for each binary value', async () => {
    const { headers, type, parts } = await send({ mtom: true, action: 'urn:Put', attachments: [note] });
    expect(headers.get('soapaction')).toBe('"urn:Put"');
    expect(type).toContain(
      `type="application/xop+xml"; start-info="text/xml"; start="${parts[0].headers['content-id']}"`,
    );
    expect(parts[0].headers['content-type']).toBe('application/xop+xml; charset=utf-8; type="text/xml"');
    expect(`${parts[0].body}`).toContain(
      `href="cid:${parts[1].headers['content-id'].slice(1, -1)}"/></data>`,
    );
    expect(`${parts[0].body}`).toContain('<hash>AB</hash>');
    expect(parts.slice(1).map(({ body }) => [...body])).toEqual([[...EVERY_BYTE], [104, 105]]);
  });

  test('gives back the text that was signed, and the action of SOAP 1.2', async () => {
    let signed = '';
    const sign = (text: string) => (signed = `${text}<!-- signed -->`);
    const { type, body, parts } = await send({ mtom: true, version: '1.2', action: 'urn:Put', sign });
    expect(parts).toHaveLength(2);
    expect(unpackMessage(body, type, 1e6)).toMatchObject({
      envelope: signed,
      contentType: 'application/soap+xml; charset=utf-8; action="urn:Put"',
    });
  });

  test('without mtom is SOAP with Attachments', async () => {
    const { type, parts } = await send({ attachments: [note] });
    expect(type).toMatch(/^multipart\/related; type="text\/xml"; start=/);
    expect(`${parts[0].body}`).toContain(Buffer.from(EVERY_BYTE).toString('base64'));
    expect(parts[1].headers).toMatchObject({ 'content-id': '<note@example>', 'content-type': 'text/plain' });
  });

  test.each([
    [[{ ...note, id: 'a\r\nX: y' }], /id of an attachment/],
    [[{ ...note, contentType: 'a/b\r\nX: y' }], /contentType of the attachment/],
    [[{ ...note, data: 'hi' }], /must be a Uint8Array/],
    [[note, note], /Two attachments/],
  ])('refuses a bad attachment, case %#', async (attachments, message) => {
    await expect(send({ attachments })).rejects.toThrow(message);
  });
});
