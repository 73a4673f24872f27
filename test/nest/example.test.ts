import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { toObject } from 'saxbind/tree';

const root = resolve(__dirname, '../..');

test('the example service starts with one command, and does what it says', async () => {
  const service = spawn(process.execPath, ['scripts/run.mjs', 'examples/nest/main.ts'], {
    cwd: root,
    env: { ...process.env, PORT: '0' },
  });
  try {
    const [url] = /http:\S+invoices/.exec(`${await once(service.stdout, 'data')}`)!;
    const invoice = readFileSync(`${root}/examples/nest/invoice.xml`, 'utf8');
    const post = (body: string) =>
      fetch(url, { method: 'POST', body, headers: { 'content-type': 'application/xml' } });

    expect(toObject(await (await post(invoice)).text())).toEqual({
      receipt: { '-invoice': '2025-0042', '#content': { netCents: '62200', taxCents: '11818' } },
    });
    const bad = [invoice.replace('>2<', '>0<'), invoice.replace('DE', 'XX'), invoice.replace('DE', 'ZZ')];
    expect((await Promise.all(bad.map(post))).map(({ status }) => status)).toEqual([400, 422, 502]);
  } finally {
    service.kill();
  }
});
