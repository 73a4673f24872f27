import { defineXml, safeDecode, XmlText, xs } from 'saxbind';

function read(type, text) {
  class Holder {}
  defineXml(Holder, { root: 'r', properties: { value: XmlText({ type }) } });
  const result = safeDecode(Holder, `<r>${text}</r>`);
  return result.ok ? result.value.value : 'refused';
}

test('equal restrictions share their functions, but a change to one leaves the other alone', () => {
  const [first, second] = [1, 2].map(() => xs.restriction(String, { pattern: /^[a-z]+$/u, maxLength: 3 }));
  expect(first.parse).toBe(second.parse);
  first.parse = (text) => text.toUpperCase();
  expect([read(first, 'ab'), read(second, 'ab')]).toEqual(['AB', 'ab']);
  expect(read(xs.restriction(first, { minLength: 1 }), 'ab')).toBe('AB');
});

test.each([
  ['their base', [String, {}], [xs.token, {}], ' a', ' a', 'a'],
  ['a flag', [String, { pattern: /a/ }], [String, { pattern: /a/i }], 'A', 'refused', 'A'],
  ['a comma', [String, { enumeration: ['a,b'] }], [String, { enumeration: ['a', 'b'] }], 'a', 'refused', 'a'],
  ['a type', [String, { default: '1' }], [String, { default: 1 }], '', '1', 1],
  ['a sign', [xs.double, { default: 0 }], [xs.double, { default: -0 }], '', 0, -0],
  [
    'a millisecond',
    [Date, { default: new Date(1) }],
    [Date, { default: new Date(2) }],
    '',
    new Date(1),
    new Date(2),
  ],
])('restrictions that differ in %s stay apart', (_, first, second, text, ...expected) => {
  expect([first, second].map((given) => read(xs.restriction(...given), text))).toEqual(expected);
});

test('code lists that are filled later stay apart', () => {
  const lists = [[], []];
  const types = lists.map((enumeration) => xs.restriction(String, { enumeration }));
  lists[0].push('a');
  lists[1].push('b');
  expect(types.map((type) => read(type, 'b'))).toEqual(['refused', 'b']);
});
