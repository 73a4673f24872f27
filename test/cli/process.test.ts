import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { folder, ORDER_XSD } from '../schema/files';

const project = (name: string) => resolve(__dirname, '../..', name);
const { bin, dependencies } = jest.requireActual('../../package.json');
const MAIN = project(bin.saxbind);
const path = folder({ 'order.xsd': ORDER_XSD });

const saxbind = (args: string[], input: string, main = MAIN) =>
  spawnSync(process.execPath, [main, ...args], { input, encoding: 'utf8', cwd: path() });

test('the built command gives its verdict as the exit code', () => {
  const args = ['check', '--schema', 'order.xsd'];
  expect(saxbind(args, '<order id="1"/>')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(saxbind(args, '<order/>')).toMatchObject({
    status: 1,
    stderr: 'stdin:1:1 /order/@id: <order> needs the attribute id\n',
  });
  expect(saxbind(['nope'], '').status).toBe(2);
});

test('it ends quietly when its reader leaves', async () => {
  const child = spawn(process.execPath, [MAIN, 'json']);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.once('data', () => child.stdout.destroy());
  child.stdin.end(`<a>${'<b>text</b>'.repeat(200_000)}</a>`);
  expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
});

test('check takes a document far larger than its heap', async () => {
  const child = spawn(process.execPath, ['--max-old-space-size=24', MAIN, 'check']);
  const records = `<b n="1">${'text '.repeat(200)}</b>`.repeat(1000);
  child.stdin.write('<a>');
  for (let i = 0; i < 100; i++) if (!child.stdin.write(records)) await once(child.stdin, 'drain');
  child.stdin.end('</a>');
  expect((await once(child, 'close'))[0]).toBe(0);
});

test('without the optional peer, only a schema fails, and says what to install', () => {
  const copy = folder({});
  cpSync(project('dist'), copy('dist'), { recursive: true });
  mkdirSync(copy('node_modules'));
  for (const name of Object.keys(dependencies))
    symlinkSync(project(`node_modules/${name}`), copy(`node_modules/${name}`), 'junction');

  expect(saxbind(['check'], '<a/>', copy(bin.saxbind))).toMatchObject({ status: 0, stderr: '' });
  expect(saxbind(['check', '--schema', 'order.xsd'], '<a/>', copy(bin.saxbind))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^[^\n]*not installed\. Run: npm install libxml2-wasm\S*\n$/),
  });
});
