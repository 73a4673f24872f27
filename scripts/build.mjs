// Compiles the library to CommonJS. Node's ES module entries only re-export it, so that a program that loads both
// still has one class registry and one set of error classes. Bundlers get a build of their own.
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { buildForBundlers } from './build-bundler.mjs';
import { buildNestModule } from './build-nest.mjs';

const require = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

rmSync('dist', { recursive: true, force: true });
const { config } = ts.readConfigFile('tsconfig.build.json', ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const program = ts.createProgram(fileNames, options);
const faults = [...errors, ...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
if (faults.length > 0) {
  console.error(ts.formatDiagnostics(faults, ts.createCompilerHost(options)));
  process.exit(1);
}

for (const entry of Object.values(require('../package.json').exports)) {
  if (!entry.import) continue;
  if (entry.import.default === './dist/nest/index.mjs') {
    await buildNestModule();
    continue;
  }
  const names = Object.keys(require(`../${entry.require.default}`)).join(', ');
  writeFileSync(entry.import.default, `export { ${names} } from './index.js';\n`);
  writeFileSync(entry.import.types, `export * from './index.js';\n`);
}

buildForBundlers(program);
