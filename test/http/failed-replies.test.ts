import { inspect } from 'node:util';
import { XmlField, XmlRoot } from 'saxbind';
import { XmlClient, XmlHttpError } from 'saxbind/http';
import { collect } from '../support/streams';
import { failure, reply, serve } from './server';

@XmlRoot('count')
class Count {
  @XmlField() n!: number;
}

describe('error.reply', () => {
  test('has the status, headers and text of a reply that does not fit, and is not printed', async () => {
    const text = '<count><n>x</n><!-- private --></count>';
    const client = new XmlClient(
      await serve(reply(text, 201, { 'x-id': '7' })).then(({ baseUrl }) => ({ baseUrl })),
    );
    const calls = [
      client.get('/', Count),
      client.soap('/', undefined, Count),
      collect(client.each('/', Count, { at: 'count' })),
    ];
    for (const error of await Promise.all(calls.map(failure))) {
      expect([error.reply.status, error.reply.headers.get('x-id'), error.reply.text]).toEqual([
        201,
        '7',
        text,
      ]);
      expect(inspect(error)).not.toContain('private');
    }
  });

  test('is cut at 64 KB, with credentials hidden even across the cut', async () => {
    const token = 'token-1234567890';
    const { baseUrl } = await serve(
      reply(`<a>${token}${'é'.repeat(32_755)}${token}${'x'.repeat(500_000)}</a>`, 200, { 'x-echo': token }),
    );
    const error = await failure(
      new XmlClient({ baseUrl, headers: { authorization: `Bearer ${token}` } }).get('/', Count),
    );
    expect(Buffer.byteLength(error.reply.text)).toBe(65_536);
    expect(error.reply.text + error.reply.headers.get('x-echo')).not.toContain('token-');
  });
});

describe('retryIf', () => {
  const throttled = reply('<Code>Throttling</Code>', 400);
  const retryIf = (error) =>
    (error instanceof XmlHttpError && String(error.body).includes('Throttling')) || undefined;
  const attempts = async (method: string, options: object, ...answers) => {
    const { baseUrl, seen } = await serve(...answers, reply('<count><n>1</n></count>'));
    const client = new XmlClient({ baseUrl, retries: 2, retryDelay: 1, ...options });
    await (method === 'GET' ? client.get('/', Count) : client.post('/', '<a/>', Count)).catch(() => {});
    return seen.length;
  };

  test('adds to the usual verdict, or overrules it', async () => {
    expect(await attempts('GET', {}, throttled)).toBe(1);
    expect(await attempts('GET', { retryIf }, throttled, reply('', 503))).toBe(3);
    expect(await attempts('GET', { retryIf: async () => false }, reply('', 503))).toBe(1);
    expect(await attempts('GET', { retryIf: (error) => error.reply?.text === 'busy' }, reply('busy'))).toBe(
      2,
    );
  });

  test('does not repeat what is not idempotent', async () => {
    expect(await attempts('POST', { retryIf }, throttled)).toBe(1);
  });
});
