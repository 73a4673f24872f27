import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { toObject } from 'saxbind/tree';

const root = resolve(__dirname, '../..');
const invoice = readFileSync(`${root}/examples/nest/invoice.xml`, 'utf8');
const json = JSON.parse(readFileSync(`${root}/examples/nest/invoice.json`, 'utf8'));

let service: ChildProcessWithoutNullStreams;
let url: string;

beforeAll(async () => {
  service = spawn(process.execPath, ['scripts/run.mjs', 'examples/nest/main.ts'], {
    cwd: root,
    env: { ...process.env, PORT: '0' },
  });
  [url] = /http:\S+invoices/.exec(`${await once(service.stdout, 'data')}`)!;
});
afterAll(() => void service.kill());

const post = (body: string, type = 'application/xml') =>
  fetch(url, { method: 'POST', body, headers: { 'content-type': type } });
const postJson = (body: object) => post(JSON.stringify(body), 'application/json');
const getJson = async (path: string): Promise<any> =>
  (await fetch(url + path, { headers: { accept: 'application/json' } })).json();

function upload(file?: string) {
  const body = new FormData();
  body.set('comment', 'From the scanner');
  if (file !== undefined) body.set('file', new Blob([file], { type: 'application/xml' }), 'invoice.xml');
  return fetch(`${url}/upload`, { method: 'POST', body });
}

test('the example service starts with one command, and does what it says', async () => {
  expect(toObject(await (await post(invoice)).text())).toEqual({
    receipt: { '-invoice': '2025-0042', '#content': { netCents: '62200', taxCents: '11818' } },
  });
  const bad = [invoice.replace('>2<', '>0<'), invoice.replace('DE', 'XX'), invoice.replace('DE', 'ZZ')];
  expect((await Promise.all(bad.map((body) => post(body)))).map(({ status }) => status)).toEqual([
    400, 422, 502,
  ]);
});

test('it refuses an invoice whose total is wrong, as a body and as an upload', async () => {
  const wrong = readFileSync(`${root}/examples/nest/wrong-total.xml`, 'utf8');
  for (const response of [await post(wrong), await upload(wrong)])
    expect([response.status, await response.text()]).toEqual([
      400,
      expect.stringContaining('add up to 36400 cents'),
    ]);
  expect((await post(wrong.replace('999900', '36400'))).status).toBe(201);
});

test('it stores JSON, and sends back neither the IBAN nor the keys of rows', async () => {
  expect((await postJson(json)).status).toBe(201);
  const stored = { id: json.id, country: 'FR', lines: json.lines, notes: json.notes };
  expect(await getJson(`/${json.id}`)).toEqual(stored);
  expect(await getJson('')).toContainEqual(stored);
  for (const path of ['', `/${json.id}`]) {
    const xml = await (await fetch(url + path)).text();
    expect(xml).toContain('<description>Lamp</description>');
    expect(xml).not.toContain(json.iban);
  }
});

test('an invoice that is sent again replaces its lines, and keeps notes that it does not mention', async () => {
  const again = invoice.replace('2025-0042', 'again');
  await postJson({ ...json, id: 'again' });
  await post(again);
  expect(await getJson('/again')).toMatchObject({
    lines: [{ quantity: 2 }, { quantity: 8 }],
    notes: json.notes,
  });
  await post(again.replace('</lines>', '</lines><notes/>'));
  expect((await getJson('/again')).notes).toEqual([]);
});

test('it stores an upload, and refuses a bad one', async () => {
  expect((await upload(invoice.replace('2025-0042', 'uploaded').replace('DE', 'de'))).status).toBe(201);
  expect(await getJson('/uploaded')).toMatchObject({
    country: 'DE',
    lines: [{ description: 'Café table' }, {}],
  });
  const bad = [invoice.replace('>2<', '>0<'), '<invoice', undefined, invoice + ' '.repeat(110_000)];
  expect((await Promise.all(bad.map(upload))).map(({ status }) => status)).toEqual([400, 400, 400, 413]);
});
