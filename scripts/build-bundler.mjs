// A bundler can shake nothing out of CommonJS, so it gets the library as ES modules, one for each source file. It finds
// them by the `module` condition, which it applies to `import` and `require` alike, and which Node and Jest ignore.
// Every entry must have that condition, or a bundle would hold two class registries.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { transform } from 'esbuild';
import ts from 'typescript';

const tsconfigRaw = { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } };

/** Classes may be declared before anything of saxbind's is used, and their types are recorded only if this has loaded. */
const PRELUDE = 'import "reflect-metadata";\n';

/** Adds the extension to each relative import, as webpack and Node require of an ES module. */
function withExtensions(code) {
  return ts
    .preProcessFile(code)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .reduceRight((text, { fileName, pos }) => {
      const start = text.indexOf(fileName, pos);
      return `${text.slice(0, start)}${fileName.replace(/\.js$/, '')}.mjs${text.slice(start + fileName.length)}`;
    }, code);
}

/** The commonest letters of minified code come first, because gzip spends the fewest bits on those. */
const LETTERS = [...'etnrisoaclduhpfmgvbyxwkjzq'];

/** The same short name for an internal property in every file. It is no other name of ours, and none of the parser that we extend. */
function shorten({ names, kept }) {
  const inSaxes = new Set(
    readFileSync(createRequire(import.meta.url).resolve('saxes'), 'utf8').match(/(?<=this\.)\w+/g),
  );
  const pairs = LETTERS.flatMap((first, i) => LETTERS.map((second, k) => [first + second, Math.max(i, k)]));
  const free = [...LETTERS, ...pairs.sort((a, b) => a[1] - b[1]).map(([pair]) => pair)].filter(
    (name) => !kept.has(name) && !inSaxes.has(name) && !names.includes(name),
  );
  const shortened = names.slice(0, free.length);
  return {
    mangleProps: new RegExp(`^(?:${shortened.join('|').replaceAll('$', '\\$')})$`),
    mangleCache: Object.fromEntries(shortened.map((name, index) => [name, free[index]])),
  };
}

/** esbuild sees one file at a time, so it would keep a `const enum` of another file as an object. */
function withConstants(file, checker) {
  const found = [];
  const visit = (node) => {
    const value = ts.isPropertyAccessExpression(node) ? checker.getConstantValue(node) : undefined;
    if (value === undefined) ts.forEachChild(node, visit);
    else found.push([node, value]);
  };
  visit(file);
  return found.reduceRight(
    (text, [node, value]) =>
      `${text.slice(0, node.getStart())}(${JSON.stringify(value)})${text.slice(node.end)}`,
    file.text,
  );
}

async function convert(name, program, mangling) {
  const source = withConstants(program.getSourceFile(join('src', name)), program.getTypeChecker());
  const { code } = await transform(source, {
    loader: 'ts',
    target: 'es2022',
    sourcefile: name,
    tsconfigRaw,
    ...mangling,
  });
  // A file that held only types.
  if (code.trim() === '') return;
  const file = join('dist/bundler', name.replace(/\.ts$/, '.mjs'));
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, (name === 'index.ts' ? PRELUDE : '') + withExtensions(code));
}

export async function buildForBundlers(program, internalNames) {
  const mangling = shorten(internalNames);
  const names = readdirSync('src', { recursive: true });
  await Promise.all(
    names
      .filter((name) => name.endsWith('.ts') && !/^cli[\\/]/.test(name))
      .map((name) => convert(name, program, mangling)),
  );
}
