import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { render } from 'saxbind';
import { fileResolver, fromFile } from 'saxbind/node';
import { parseDocument, parseDocumentAsync, parseTree, text } from 'saxbind/tree';
import { rejection, thrown } from '../support/errors';

const expanded = (xml, options?) => render(parseTree(xml, options), { declaration: false });

test('entities may hold markup, other entities and declarations', () => {
  const dtd = `<!ENTITY % more "<!ENTITY who 'you'>"> %more; <!ENTITY hi "<b n='&who;'>hi &who;</b>!">`;
  expect(expanded(`<!DOCTYPE a [${dtd}]><a>(&hi;)</a>`)).toBe('<a>(<b n="you">hi you</b>!)</a>');
});

test('what an entity holds is placed at its reference, and what follows it stays in place', () => {
  const { children } = parseDocument('<!DOCTYPE a [<!ENTITY e "\n<b/>">]>\n<a> &e;<c/></a>').root;
  expect(children.slice(1)).toMatchObject([
    { line: 3, column: 5 },
    { line: 3, column: 8 },
  ]);
});

test('attributes get their defaults, also of namespaces, and are normalised by type', () => {
  const xml = '<!DOCTYPE a [<!ATTLIST a xmlns CDATA #FIXED "urn:a" ids NMTOKENS #IMPLIED>]><a ids=" x  y "/>';
  expect(parseDocument(xml).root).toMatchObject({
    uri: 'urn:a',
    attributes: [
      ['ids', 'x y'],
      ['xmlns', 'urn:a'],
    ],
  });
  expect(expanded(xml, { defaultAttributes: false })).toBe('<a ids="x y"/>');
});

test.each([
  ['<!ENTITY e "&e;">', '&e;', 'refers to itself'],
  ['<!ENTITY e "<b>">', '&e;</b>', 'ends in the middle of an element'],
  ['<!ENTITY e "</a><a>">', '&e;', 'has no start tag'],
  ['<!ENTITY e "<">', '<b c="&e;"/>', '&lt;'],
  ['<!ELEMENT a (b,c|d)>', '', 'the DTD needs ","'],
  ['<!ENTITY e SYSTEM "secret.txt">', '&e;', 'never read without the resolveExternal option'],
])('%s with %s is refused', (dtd, content, message) => {
  expect(() => parseTree(`<!DOCTYPE a [${dtd}]><a>${content}</a>`)).toThrow(message);
});

test('a fault in the DTD has its own line and column', () => {
  expect(thrown(() => parseTree('<!DOCTYPE a [\r\n  <!ENTITY e>\r\n]><a/>')).message).toBe(
    'inline:2:13: the DTD needs a space here, but has ">\\n]>"\n    <!ENTITY e>\n              ^',
  );
});

test.each([
  [{ entities: 'html' }, '®'],
  [{ entities: { reg: '<R>' } }, '<R>'],
  [{ unknownEntity: 'keep' }, '&reg;'],
  [{ unknownEntity: 'skip' }, ''],
  [{ unknownEntity: (name) => name.toUpperCase() }, 'REG'],
])('an undeclared entity follows the options (%#)', (options, value) => {
  expect(parseTree('<a b="&reg;">Orange &reg;</a>', options as any)).toMatchObject({
    attributes: [['b', value]],
    children: [`Orange ${value}`],
  });
});

test('the names that objects inherit are no entities', () => {
  expect(() => parseTree('<a>&constructor;</a>', { entities: {} })).toThrow('is not declared');
});

describe('external files', () => {
  const top = mkdtempSync(join(tmpdir(), 'saxbind-'));
  const inside = join(top, 'allowed');
  mkdirSync(join(inside, 'dtd'), { recursive: true });
  mkdirSync(`${inside}-not`);
  writeFileSync(join(`${inside}-not`, 'secret.txt'), 'secret');
  symlinkSync(join(`${inside}-not`, 'secret.txt'), join(inside, 'link.txt'));
  writeFileSync(join(inside, 'doc.xml'), '<!DOCTYPE a SYSTEM "dtd/a.dtd"><a>&e;</a>');
  writeFileSync(join(inside, 'dtd/a.dtd'), '<![IGNORE[<!ENTITY e "no">]]><!ENTITY e SYSTEM "my%20part.txt">');
  writeFileSync(join(inside, 'dtd/my part.txt'), Buffer.from('<?xml encoding="latin1"?>café', 'latin1'));
  afterAll(() => rmSync(top, { recursive: true }));

  test('resolve against the file that names them', async () => {
    const { root } = await parseDocumentAsync(fromFile(join(inside, 'doc.xml')), {
      resolveExternal: fileResolver([inside]),
    });
    expect(text(root)).toBe('café');
  });

  test('are not read without a resolver, and the error names the file and says why', async () => {
    const { message } = await rejection(parseDocumentAsync(fromFile(join(inside, 'doc.xml'))));
    expect(message).toMatch(
      /doc\.xml:1:35 .*"dtd\/a\.dtd", which is never read without the resolveExternal option/,
    );
  });

  test.each([
    '../allowed-not/secret.txt',
    '%2E%2E/allowed-not/secret.txt',
    'link.txt',
    join(`${inside}-not`, 'secret.txt'),
    pathToFileURL(join(`${inside}-not`, 'secret.txt')).href,
    'urn:example:x',
    'dtd',
  ])('fileResolver does not give %s', (systemId) => {
    expect(
      fileResolver([inside])({ systemId, publicId: undefined, base: join(inside, 'doc.xml') }),
    ).toBeUndefined();
  });
});
