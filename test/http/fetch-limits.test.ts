import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { XmlField, XmlLimitError, XmlRoot } from 'saxbind';
import { SoapFault, XmlClient, XmlHttpError } from 'saxbind/http';
import { retryAfter } from '../../src/http/retry-after';
import { failure, reply, serve } from './server';
import { envelope, fault, Quote, request } from './wire-classes';

/** Jest's globals hide Node's dispatcher, so these calls are made by the built package in a process of its own. */
async function inNode(baseUrl: string, code: string) {
  const script = `
    const { XmlClient } = require('saxbind/http');
    const baseUrl = process.argv[1];
    async function* stream() { yield '<a>'; yield '</a>'; }
    function shortenLimits() {
      new Headers();
      const keys = [2, 1].map((version) => Symbol.for('undici.globalDispatcher.' + version)).filter((key) => globalThis[key]);
      const agent = new globalThis[keys[0]].constructor({ headersTimeout: 1, bodyTimeout: 1 });
      for (const key of keys) globalThis[key] = agent;
    }
    const outcome = (call) => call.then(({ status }) => status, ({ code, status, message, body }) => ({ code, status, message, body }));
    (async () => { ${code} })().then((calls) => Promise.all(calls.map(outcome))).then((all) => console.log(JSON.stringify(all)));`;
  const options = { cwd: join(__dirname, '../..') };
  return JSON.parse((await promisify(execFile)(process.execPath, ['-e', script, baseUrl], options)).stdout);
}

test("a long timeout lifts the limits inside Node's fetch, or else the error says how", async () => {
  const { baseUrl } = await serve((response, { url }) => {
    if (url === '/body') response.write('<a>');
    setTimeout(() => response.end('</a>'), 2500);
  });
  const outcomes = await inNode(
    baseUrl,
    `shortenLimits();
    return [{ timeout: 600000 }, { timeout: Infinity }, { timeout: 600000, fetch }].flatMap((options) =>
      ['/head', '/body'].map((path) => new XmlClient({ baseUrl, ...options }).request('GET', path)));`,
  );
  const timeout = (limit: string) => ({
    code: 'timeout',
    message: expect.stringMatching(`at the ${limit}.*new Agent`),
  });
  expect(outcomes).toEqual([200, 200, 200, 200, timeout('headersTimeout'), timeout('bodyTimeout')]);
}, 30_000);

describe('a streamed body', () => {
  test('follows a 303, and reports any other redirect with its place and body', async () => {
    const other = await serve(reply(''));
    const { baseUrl, seen } = await serve((response, { url }) =>
      url === '/done'
        ? response.end()
        : response
            .writeHead(Number(url.slice(1, 4)), { location: url.endsWith('far') ? other.baseUrl : '/done' })
            .end('Moved'),
    );
    const outcomes = await inNode(
      baseUrl,
      `const client = new XmlClient({ baseUrl, headers: { authorization: 'x' } });
      return [['POST', '303'], ['PUT', '303far'], ['PUT', '307'], ['POST', '302'], ['PUT', '303', 'manual']].map(
        ([method, path, redirect]) => client.request(method, path, stream(), undefined, { redirect }));`,
    );
    const moved = (status: number) => ({
      status,
      body: 'Moved',
      message: expect.stringMatching(/redirects to .*done/),
    });
    expect(outcomes).toEqual([200, 200, moved(307), moved(302), moved(303)]);
    expect(seen.filter(({ body }) => body === '<a></a>')).toHaveLength(5);
    expect(other.seen.map(({ method, headers }) => [method, headers.authorization])).toEqual([
      ['GET', undefined],
    ]);
  }, 30_000);

  test("follows a 303 through the user's own fetch too", async () => {
    const { baseUrl } = await serve((response, { url }) =>
      url === '/done' ? response.end() : response.writeHead(303, { location: '/done' }).end(),
    );
    const outcomes = await inNode(
      baseUrl,
      `return ['POST', 'PUT'].map((method) => new XmlClient({ baseUrl, fetch }).request(method, '', stream()));`,
    );
    expect(outcomes).toEqual([200, 200]);
  }, 30_000);

  test("follows nothing under redirect: 'error', which keeps the user's own fetch from copying it", async () => {
    const { baseUrl } = await serve(reply('', 303, { location: '/new' }));
    const stream = async function* () {
      yield '<a/>';
    };
    const own = jest.fn(fetch);
    for (const options of [{ fetch: own }, {}]) {
      const client = new XmlClient({ baseUrl, redirect: 'error', ...options });
      await expect(client.post('', stream())).rejects.toThrow("redirect: 'manual' shows where to");
    }
    expect(own.mock.calls.map(([, init]) => init)).toMatchObject([{ redirect: 'error', window: null }]);
  });
});

test.each([
  ['/', 21],
  ['ftp://127.0.0.1/', 1],
  ['http://', 1],
])('a redirect to %s that cannot end is not retried', async (location, count) => {
  const { baseUrl, seen } = await serve(reply('', 302, { location }));
  const error = await failure(new XmlClient({ baseUrl, retries: 2, retryDelay: 1 }).get(''));
  expect([error.code, seen.length]).toEqual(['network', count]);
});

test.each([
  ['Sun, 06 Nov 2061 08:49:37 GMT', 7000],
  ['Sunday, 06-Nov-61 08:49:37 GMT', 7000],
  ['Sun Nov  6 08:49:37 2061', 7000],
  ['Sunday, 06-Nov-12 08:49:37 GMT', 0],
  ['7', 7000],
  ['-7', NaN],
  ['Sun Abc  6 08:49:37 2061', NaN],
])('Retry-After: %s', (value, delay) => {
  expect(retryAfter(value, Date.UTC(2061, 10, 6, 8, 49, 30))).toBe(delay);
});

describe('an ignored reply past the limit', () => {
  const padding = '<p/>'.repeat(50_000);
  const answered = async (body: string) =>
    new XmlClient({ baseUrl: (await serve(reply(body))).baseUrl, limit: 1000 });

  test.each([
    ['XML', `<a>${padding}</a>`],
    ['text', 'x'.repeat(5000)],
    ['an envelope', envelope(padding)],
  ])('is no error, as %s', async (_, body) => {
    const client = await answered(body);
    expect((await client.request('POST', '', request)).status).toBe(200);
    expect((await client.soapRequest('', request)).status).toBe(200);
    await expect(client.post('', request, Quote)).rejects.toThrow(XmlLimitError);
  });

  test('is dropped if it never ends', async () => {
    const { baseUrl, seen } = await serve((response) => response.write(`<a>${padding}`));
    await expect(new XmlClient({ baseUrl, limit: 1000 }).delete('')).resolves.toBeUndefined();
    await seen[0].closed;
  });

  test('still shows an error document or a fault', async () => {
    @XmlRoot('Error')
    class ApiError {
      @XmlField({ type: String }) code!: string;
    }
    const failing = await answered(`<Error>${padding}</Error>`);
    await expect(failing.delete('', undefined, { error: ApiError })).rejects.toThrow(XmlHttpError);
    const late = fault('No').replace('<s:Body>', `<s:Header>${padding}</s:Header><s:Body>`);
    const chunked = new XmlClient({
      baseUrl: 'http://127.0.0.1/',
      limit: 1000,
      fetch: async () =>
        new Response(ReadableStream.from(late.match(/.{1,500}/g)!.map((text) => Buffer.from(text)))),
    });
    await expect(chunked.soap('', request)).rejects.toThrow(SoapFault);
  });
});
