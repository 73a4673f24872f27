import { losses } from './losses';

const INPUT = '<r xmlns:p="urn:p" p:a="1.50"><b>p:x</b><c>1</c></r>';

test('another spelling of the same document loses nothing', () => {
  expect(losses(INPUT, '<r xmlns:q="urn:p" q:a="1.5">\n<b>q:x</b><c>true</c></r>')).toEqual([]);
});

test.each([
  [' p:a="1.50"', ''],
  ['1.50', '1.5000000000000000001'],
  ['<c>1</c>', ''],
  ['<c>1</c>', '<c/>'],
  ['<c>', '<c xmlns="urn:p">'],
  ['p:x', 'x'],
  ['<b>p:x</b><c>1</c>', '<c>1</c><b>p:x</b>'],
])('changing %s to %j is a loss', (from, to) => {
  expect(losses(INPUT, INPUT.replace(from, to))).not.toEqual([]);
});
