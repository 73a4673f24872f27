import { equal, match } from 'node:assert/strict';
import { EXAMPLE, EXPLICIT_EXAMPLE, install, OUTPUT, run, tool, write } from './project.mjs';

const ENTRIES = ['', '/sax', '/tree', '/node', '/http', '/json', '/schema', '/generate'].map(
  (entry) => `saxbind${entry}`,
);
const IMPORTS = ENTRIES.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n');

const BOTH_LOADERS = `
import { deepEqual } from 'node:assert/strict';
import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
for (const entry of ${JSON.stringify(ENTRIES)}) deepEqual({ ...(await import(entry)) }, { ...require(entry) });
`;

/** A project with saxbind as its only dependency, whose types are checked without skipLibCheck. */
export function checkReadmeExample(folder, spec) {
  const compilerOptions = {
    target: 'ES2022',
    module: 'nodenext',
    strict: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    types: [],
  };
  write(folder, {
    'package.json': { private: true },
    'tsconfig.json': { compilerOptions },
    'example.mts': EXAMPLE,
    'example.cts': EXAMPLE,
    'entries.mts': IMPORTS,
    'entries.cts': IMPORTS,
    'explicit.ts': EXPLICIT_EXAMPLE,
    'both-loaders.mjs': BOTH_LOADERS,
    'a.xml': '<a>007</a>',
  });
  install(folder, spec);
  run(folder, tool('tsc'));
  equal(run(folder, 'node', 'example.mjs'), OUTPUT);
  equal(run(folder, 'node', 'example.cjs'), OUTPUT);
  equal(run(folder, tool('tsx'), 'explicit.ts'), OUTPUT);
  run(folder, 'node', 'both-loaders.mjs');
  match(run(folder, 'node_modules/.bin/saxbind', 'json', 'a.xml'), /"a": "007"/);
}
