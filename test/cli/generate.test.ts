import { existsSync, readFileSync } from 'node:fs';
import { generate } from 'saxbind/generate';
import { folder, ORDER_XSD, xsd } from '../schema/files';
import { saxbind, SILENT } from './saxbind';

const REMOTE = xsd(
  '<xs:include schemaLocation="https://example.com/o.xsd"/><xs:element name="copy"><xs:complexType><xs:sequence><xs:element ref="order"/></xs:sequence></xs:complexType></xs:element>',
);
const KEYED = ORDER_XSD.replace(
  /<\/xs:element>\s*<\/xs:schema>/,
  '<xs:unique name="u"><xs:selector xpath="line"/><xs:field xpath="@sku"/></xs:unique>$&',
);
const read = (path: string) => readFileSync(path, 'utf8');

test('it writes what generate gives into a new directory, and may do so again', async () => {
  const path = folder({ 'order.xsd': ORDER_XSD });
  const args = ['generate', path('order.xsd'), '--out', path('src/order')];
  expect([await saxbind(args), await saxbind(args)]).toEqual([SILENT, SILENT]);
  expect(read(path('src/order/index.ts'))).toBe((await generate(path('order.xsd')))[0].source);
});

test('--root, --integers and --location reach the generator', async () => {
  const path = folder({ 'order.xsd': ORDER_XSD, 'remote.xsd': REMOTE });
  const flags = [
    '--root',
    'order',
    '--integers',
    'bigint',
    '--location',
    `https://example.com/o.xsd=${path('order.xsd')}`,
  ];
  expect(await saxbind(['generate', path('remote.xsd'), '-o', path(), ...flags])).toEqual(SILENT);
  expect(read(path('index.ts'))).toContain('bigint');
  expect(read(path('index.ts'))).not.toContain('Copy');
});

test('a fault names its place and its flag, and nothing is written', async () => {
  const path = folder({ 'remote.xsd': REMOTE });
  const { code, stderr } = await saxbind(['generate', path('remote.xsd'), '-o', path('out')]);
  expect([code, existsSync(path('out'))]).toEqual([1, false]);
  expect(stderr).toMatch(/remote\.xsd:2:1: .*--location FROM=FILE/);
});

test('it reads standard input, under that name', async () => {
  const path = folder({});
  expect(await saxbind(['generate', '-o', path()], { stdin: KEYED })).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^stdin:\d+:\d+: warning: /),
  });
  expect(read(path('index.ts'))).toContain('class Order');
  expect((await saxbind(['generate', '-', '-o', path()], { stdin: '<a>' })).stderr).toMatch(/^stdin:1:4 /);
});

test('a file that it did not generate is replaced only by force', async () => {
  const path = folder({ 'order.xsd': ORDER_XSD, 'index.ts': 'mine' });
  const args = ['generate', path('order.xsd'), '-o', path()];
  expect(await saxbind(args)).toMatchObject({ code: 1, stderr: expect.stringContaining('--force') });
  expect(read(path('index.ts'))).toBe('mine');
  expect(await saxbind([...args, '--force'])).toEqual(SILENT);
  expect(read(path('index.ts'))).toContain('class Order');
});

test('a place that cannot be written is a fault', async () => {
  const path = folder({ 'order.xsd': ORDER_XSD });
  expect(await saxbind(['generate', path('order.xsd'), '-o', path('order.xsd/out')])).toMatchObject({
    code: 1,
    stderr: `${path('order.xsd/out/index.ts')}: it cannot be written: not a directory\n`,
  });
});

test('a sample is read with the flag that its fault names', async () => {
  const args = ['generate', '-o', folder({})()];
  const stdin = '<a>&nbsp;</a>';
  expect((await saxbind(args, { stdin })).stderr).toContain('use --entities html');
  expect(await saxbind([...args, '--entities', 'html'], { stdin })).toMatchObject({ code: 0 });
});
