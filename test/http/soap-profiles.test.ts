import { inspect } from 'node:util';
import { element } from 'saxbind';
import { isUpstreamFault, soapHeader, XmlClient } from 'saxbind/http';
import { unpackMessage } from '../../src/soap/mtom';
import { collect } from '../support/streams';
import { failure, reply, serve } from './server';
import { envelope, fault, QUOTE, Quote, request } from './wire-classes';

const shown = (value: unknown) => inspect(value, { depth: null, showHidden: true });

describe('an echo', () => {
  test('of HTTP credentials shows in no error', async () => {
    const { baseUrl } = await serve((response, { headers }) =>
      response.writeHead(401).end(fault(`${headers.authorization} is ann:s3cret-Zq7, so s3cret-Zq7`)),
    );
    const client = new XmlClient({ baseUrl: baseUrl.replace('//', '//ann:s3cret-Zq7@') });
    expect((await failure(client.get(''))).body).toBe(fault('Basic *** is ***, so ***'));
    expect((await failure(collect(client.each('', Quote, { at: 'a' })))).body).toContain('Basic ***');
    expect((await failure(client.soap('', request))).reason).toBe('Basic *** is ***, so ***');
    const headers = { authorization: 'Bearer abc.def.ghi' };
    expect((await failure(client.get('', Quote, { headers }))).body).toContain('Bearer *** is');
  });

  test('of a password that reads as an element gives no warning about it', async () => {
    const password = 'Zq7<xKvvW>9';
    const { baseUrl } = await serve(reply(envelope(QUOTE.replace('<price>', `${password}<price>`))));
    const warnings: unknown[] = [];
    const security = { username: 'ann', password };
    await failure(
      new XmlClient({ baseUrl }).soap('', request, Quote, {
        security,
        onWarning: (issue) => warnings.push(issue),
      }),
    );
    expect(warnings).toEqual([]);
  });

  test('that is not there leaves a syntax error its excerpt', async () => {
    const { baseUrl } = await serve(reply(QUOTE.replace('</price>', '</oops>')));
    const client = new XmlClient({ baseUrl, headers: { authorization: 'Bearer abc.def.ghi' } });
    expect((await failure(client.get('', Quote))).message).toMatch(/\n +\^/);
  });

  test.each(['Zq7<xKvvW>9', 'Zq7&xKvvW;9', 'Zq7<xKvvW:a b', 'Zq7</xKvvW>', 'Zq7<a xKvvW>'])(
    'of the password %s, unescaped, leaves no piece in a syntax error',
    async (password) => {
      for (const status of [200, 500]) {
        const { baseUrl } = await serve(reply(fault(password), status));
        const client = new XmlClient({
          baseUrl,
          error: Quote,
          soap: { security: { username: 'ann', password } },
        });
        const error = await failure(client.soap('', request, Quote));
        expect(isUpstreamFault(error)).toBe(true);
        expect(shown(error)).not.toMatch(/Zq7|xKvvW/);
      }
    },
  );
});

describe('a receiver gets one of each block', () => {
  test("of WS-Addressing, the caller's own", async () => {
    const { baseUrl, seen } = await serve(reply(envelope(QUOTE)));
    const headers = [element('MessageID', { xmlns: 'http://www.w3.org/2005/08/addressing' }, 'urn:mine')];
    await new XmlClient({ baseUrl }).soap('', request, Quote, { action: 'urn:a', addressing: true, headers });
    expect(seen[0].body.match(/[^>]*(?=<\/(wsa:)?MessageID>)/)![0]).toBe('urn:mine');
    expect(seen[0].body).not.toContain('wsa:MessageID');
    expect(seen[0].body).toContain('wsa:Action');
  });

  test('of WS-Security', async () => {
    const { baseUrl, seen } = await serve(reply(envelope(QUOTE)));
    const uri = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd';
    const block = element('o:Security', { 'xmlns:o': uri });
    const client = new XmlClient({ baseUrl, soap: { security: { timestamp: true } } });
    await expect(client.soap('', request, Quote, { headers: [block] })).rejects.toThrow('allows only one');
    await client.soap('', request, Quote, { headers: [soapHeader(block, { role: 'urn:gateway' })] });
    expect(seen.map(({ body }) => body.match(/<\w+:Security/g)!.length)).toEqual([2]);
  });
});

describe('a XOP package', () => {
  const INCLUDE = '<Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:1"/>';
  const unpack = (content: string, { outer = '', root = '', part = 'Content-ID: <1>\r\n\r\nabc' } = {}) =>
    unpackMessage(
      Buffer.from(
        `--b\r\nContent-Type: application/xop+xml; type="application/soap+xml"${root}\r\n\r\n<a><b/><c>${content}</c>text</a>\r\n--b\r\n${part}\r\n--b--`,
      ),
      `multipart/related; boundary=b${outer}`,
      Infinity,
    );

  test.each([INCLUDE + INCLUDE, `AAAA${INCLUDE}`, `${INCLUDE}AAAA`, `<d/>${INCLUDE}`, `${INCLUDE}<d/>`])(
    'is refused if an include has company, case %#',
    (content) =>
      expect(() => unpack(content)).toThrow('/a/c: an xop:Include must be all that its element holds'),
  );

  test('may have space around an include, and comments in its headers', () => {
    const part =
      'Content-ID: <1> (logo)\r\nContent-Transfer-Encoding: Quoted-Printable (text)\r\n\r\na= \r\nbc \t';
    expect(unpack(` ${INCLUDE} `, { part }).envelope).toContain(`<c> ${btoa('abc')} </c>`);
  });

  test.each([
    { outer: '; action="urn:a"' },
    { outer: '; start-info="application/soap+xml; action=\\"urn:a\\""' },
    { root: '; action="urn:a"' },
  ])('keeps the action in %j', (where) => {
    expect(unpack('', where).contentType).toBe('application/soap+xml; action="urn:a"');
  });
});
