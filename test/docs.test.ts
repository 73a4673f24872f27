// The ```ts blocks of a page are one program. `expression; // => value` is asserted, a block with `file=NAME` is a file
// beside the program, and a block marked `output` is what the program has to print. A command marked `run` is run first.
import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { compile, PROJECT } from './support/compile';

const BUILD = join(PROJECT, '.build/docs');
const pages = ['README.md', ...readdirSync(join(PROJECT, 'docs')).map((name) => `docs/${name}`)];
const textOf = (page) => readFileSync(join(PROJECT, page), 'utf8');
const folderOf = (page) => join(BUILD, basename(page, '.md'));
const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(.*)\n([^]*?)^```/gm)].map(([, info, text]) => ({ info, text }));
const runnable = pages.filter((page) => blocksOf(page).some(({ info }) => info === 'ts'));

const ASSERT = `
const plain_ = (value: any): unknown =>
  Array.isArray(value) ? value.map(plain_)
  : Object.prototype.toString.call(value) !== '[object Object]' ? value
  : Object.fromEntries(Object.entries(value).filter(([, v]) => v !== undefined).map(([k, v]) => [k, plain_(v)]));
const same_ = (actual: unknown, expected: unknown) => require('node:assert').deepStrictEqual(plain_(actual), plain_(expected));`;

function programOf(page) {
  const code = blocksOf(page)
    .filter(({ info }) => info === 'ts')
    .map(({ text }) => text)
    .join('');
  const file = ts.createSourceFile('page.ts', code, ts.ScriptTarget.Latest, true);
  const edits = [];
  const visit = (node) => {
    const expected =
      ts.isExpressionStatement(node) && /^\s*\/\/ => (.*(?:\n *\/\/ {2}.*)*)/.exec(code.slice(node.end));
    if (expected)
      edits.push([node, `same_(${node.expression.getText()}, ${expected[1].replace(/\n *\/\//g, '')});`]);
    else if (ts.isImportDeclaration(node)) edits.push([node, '']);
    else ts.forEachChild(node, visit);
  };
  visit(file);
  const body = edits.reduceRight(
    (text, [node, by]) => text.slice(0, node.getStart()) + by + text.slice(node.end),
    code,
  );
  const imports = file.statements.filter(ts.isImportDeclaration).map((node) => node.getText());
  return `${imports.join('\n')}\n${ASSERT}\nvoid (async () => {\n${body}\n})().then(() => console.log('The page ran to its end.'));\nexport {};`;
}

let errors: string[];

beforeAll(() => {
  rmSync(BUILD, { recursive: true, force: true });
  for (const page of runnable) {
    const files = blocksOf(page).flatMap(({ info, text }) =>
      /file=(\S+)/.exec(info) ? [[/file=(\S+)/.exec(info)[1], text]] : [],
    );
    for (const [name, text] of [...files, ['page.ts', programOf(page)]]) {
      mkdirSync(dirname(join(folderOf(page), name)), { recursive: true });
      writeFileSync(join(folderOf(page), name), text);
    }
    for (const { text } of blocksOf(page).filter(({ info }) => info === 'sh run'))
      execFileSync(
        process.execPath,
        [join(PROJECT, 'dist/cli/main.js'), ...text.trim().split(' ').slice(2)],
        { cwd: folderOf(page) },
      );
  }
  errors = compile(runnable.map((page) => join(folderOf(page), 'page.ts')));
}, 180_000);

test('the examples compile under strict', () => {
  expect(errors).toEqual([]);
});

test.each(runnable)('the examples of %s run and give what they say', async (page) => {
  const { stdout } = await promisify(execFile)(process.execPath, ['page.js'], {
    cwd: folderOf(page),
    timeout: 50_000,
  });
  expect(stdout).toContain('The page ran to its end.');
  for (const { info, text } of blocksOf(page))
    if (info.endsWith(' output')) expect(stdout).toContain(text.trim());
});

test('every link leads to a file and a heading, and the README lists every page', () => {
  const headings = (text) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [
      ...textOf(page)
        .replace(/^```[^]*?^```/gm, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ]
      .filter(([, path, heading]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(PROJECT, target)) || (heading && !headings(textOf(target)).includes(heading));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
  expect(pages.slice(1).filter((page) => !textOf('README.md').includes(`(${page})`))).toEqual([]);
});
