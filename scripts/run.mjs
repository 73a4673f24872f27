// Runs an example or benchmark against the built package: `node scripts/run.mjs FILE.ts [ARGUMENT…]`.
// TypeScript itself transpiles it, because the faster loaders do not emit decorator metadata.
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { resolve } from 'node:path';

const require = createRequire(import.meta.url);
const ts = require('typescript');

if (!existsSync(new URL('../dist', import.meta.url))) await import('./build.mjs');

const compilerOptions = {
  target: 'ES2022',
  module: 'commonjs',
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

require.extensions['.ts'] = (module, fileName) => {
  const { outputText } = ts.transpileModule(readFileSync(fileName, 'utf8'), { compilerOptions, fileName });
  module._compile(outputText, fileName);
};

process.argv.splice(1, 2, resolve(process.argv[2]));
Module.runMain();
