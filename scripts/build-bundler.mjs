// A bundler can shake nothing out of CommonJS, so it gets the library as ES modules, one for each source file. It finds
// them by the `module` condition, which it applies to `import` and `require` alike, and which Node and Jest ignore.
// Every entry must have that condition, or a bundle would hold two class registries.
import ts from 'typescript';

/** Classes may be declared before anything of saxbind's is used, and their types are recorded only if this has loaded. */
const PRELUDE = 'import "reflect-metadata/lite";\n';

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

function write(path, code) {
  const name = path.slice(path.lastIndexOf('/dist/') + '/dist/'.length);
  if (name.startsWith('cli/')) return;
  const prelude = name === 'index.js' ? PRELUDE : '';
  ts.sys.writeFile(`dist/bundler/${name.replace(/js$/, 'mjs')}`, prelude + withExtensions(code));
}

/** `checked` is the program of the CommonJS build, whose types have been checked. */
export function buildForBundlers(checked) {
  const options = {
    ...checked.getCompilerOptions(),
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    declaration: false,
    noCheck: true,
  };
  ts.createProgram(checked.getRootFileNames(), options).emit(undefined, write);
}
