import { toObject } from 'saxbind/tree';
import { folder } from '../schema/files';
import { saxbind } from './saxbind';

const XML = '<a id="007"><b>1</b><b/><p:c>é</p:c></a>';

test('it prints toObject, from a file or from standard input', async () => {
  const expected = { code: 0, stdout: `${JSON.stringify(toObject(XML), null, 2)}\n`, stderr: '' };
  expect(await saxbind(['json', folder({ a: Buffer.from(XML, 'utf16le') })('a')])).toEqual(expected);
  expect(await saxbind(['json', '-'], { stdin: XML })).toEqual(expected);
  expect(await saxbind(['json'], { stdin: XML })).toEqual(expected);
});

test('--compact prints one line, and the read flags hold', async () => {
  expect(
    (await saxbind(['json', '-c', '--entities', 'html'], { stdin: '<a><b>&euro;</b></a>' })).stdout,
  ).toBe('{"a":{"b":"€"}}\n');
});

test('a document that is cut off prints nothing', async () => {
  expect(await saxbind(['json'], { stdin: '<a>\n<b>1</b>' })).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^stdin:2:9 \/a: the document is cut off/),
  });
});

test('nesting that JSON.stringify cannot take is a fault, not a crash', async () => {
  const stdin = '<a>'.repeat(100_000) + '</a>'.repeat(100_000);
  expect(await saxbind(['json', '-c', '--limit', 'depth=none'], { stdin })).toMatchObject({
    code: 1,
    stderr: 'stdin: it is too large or too deeply nested to be written as JSON\n',
  });
});
