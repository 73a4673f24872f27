import { decodeHTMLStrict } from 'entities/decode';
import { parseTree } from 'saxbind/tree';
import { unpack } from '../../src/dtd/html-entities';

const names = [...unpack().keys()];
const read = (name: string) =>
  parseTree(`<a>[&${name};]</a>`, { entities: 'html', unknownEntity: 'keep' }).children;

test("all 2,125 of HTML's entities are read as the entities package reads them", () => {
  expect(names).toHaveLength(2125);
  const expected = names.map((name) => decodeHTMLStrict(`[&${name};]`));
  expect(expected.filter((text) => /&\w+;/.test(text))).toEqual([]);
  expect(names.flatMap(read)).toEqual(expected);
});

test.each(['notit', 'nbs', 'NBSP', 'constructor', '__proto__'])('&%s; is not one of them', (name) => {
  expect(read(name)).toEqual([`[&${name};]`]);
});
