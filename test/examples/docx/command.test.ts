import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runCommand } from '../../../examples/docx/command';
import { p, picture, run, wordFile } from './word-file';

const cwd = mkdtempSync(join(tmpdir(), 'docx-'));
const command = (...args: string[]) => runCommand(args, cwd);
const npm = (...args: string[]) =>
  spawnSync('npm', ['--prefix', resolve(__dirname, '../../..'), 'run', '-s', 'docx', '--', ...args], {
    cwd,
    encoding: 'utf8',
  });

beforeAll(() => {
  const parts = { targets: { i: 'media/i.png' }, files: { 'text/media/i.png': 'png' } };
  writeFileSync(join(cwd, 'a.docx'), wordFile(p(run('a') + run('b', '<w:vanish/>') + picture('i')), parts));
  writeFileSync(join(cwd, 'a.txt'), 'text');
});
afterAll(() => rmSync(cwd, { recursive: true }));

test('the npm script prints only JSON, and warns on stderr', () => {
  const { status, stdout, stderr } = npm('a.docx');
  expect([status, stderr]).toEqual([0, 'warning: text/main.xml: hidden text is left out.\n']);
  expect(JSON.parse(stdout)).toEqual({
    blocks: [
      {
        type: 'paragraph',
        content: [
          { type: 'text', text: 'a' },
          { type: 'image', asset: 'i.png', width: 20, height: 10 },
        ],
      },
    ],
    notes: [],
    pageHeaders: [],
    pageFooters: [],
    assets: [{ name: 'i.png', contentType: 'image/png', url: 'data:image/png;base64,cG5n' }],
    warnings: ['text/main.xml: hidden text is left out.'],
  });
});

test('the npm script refuses another kind of file in one line', () => {
  expect(npm('a.txt')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^a\.txt: Not a Word document: .*\n$/),
  });
});

test('--assets writes the images, and the page refers to them', () => {
  expect(command('--html', 'a.docx', '--assets', 'my images').stdout).toContain(
    '<img src="my%20images/i.png"',
  );
  expect(readFileSync(join(cwd, 'my images/i.png'), 'utf8')).toBe('png');
});

test.each([
  [['none.docx'], 1, /no such file/],
  [['.'], 1, /not a regular file/],
  [['a.docx', '--max-size', '0.0001'], 1, /size limit/],
  [['a.docx', '--assets', 'a.txt'], 1, /Cannot use .*a\.txt/],
  [[], 2, /Give one file.*Usage/s],
  [['a.docx', '--pdf'], 2, /--pdf.*Usage/s],
  [['a.docx', '--max-size', 'big'], 2, /number of megabytes/],
])('%j fails with status %d', (args, status, reason) => {
  expect(command(...args)).toEqual({ status, stdout: '', stderr: expect.stringMatching(reason) });
});

test('--help prints the usage', () => {
  expect(command('--help')).toEqual({ status: 0, stdout: expect.stringMatching(/^Usage/), stderr: '' });
});
