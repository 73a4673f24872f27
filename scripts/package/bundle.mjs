import { deepEqual, equal, ok } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { CHECKOUT, run, write } from './project.mjs';

const MAX_GZIPPED = 110_000;

const ENTRIES = Object.entries(JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8')).exports)
  .filter(([, target]) => target.import)
  .map(([path]) => `saxbind${path.slice(1)}`);

const ORDER = `
import { Min } from 'class-validator';
import { decode, encode, XmlEmbedsOne, XmlField, XmlRoot } from 'saxbind';

class Line {
  @XmlField({ type: Number }) @Min(1) qty!: number;
}

@XmlRoot('order')
class Order {
  @XmlEmbedsOne(() => Line) line!: Line;
}

console.log(encode(decode(Order, '<order><line><qty>2</qty></line></order>')));
try {
  decode(Order, '<order><line><qty>0</qty></line></order>');
} catch (error) {
  console.log(String(error));
}
`;

const ORDER_OUTPUT = `<?xml version="1.0" encoding="UTF-8"?><order><line><qty>2</qty></line></order>
XmlValidationError: inline:1:14 /order/line/qty: qty must not be less than 1
`;

/** A class is mapped and given its rule by way of `require`, and read by way of `import`. */
const BOTH_FORMATS = {
  'required.cjs': `
const { Min } = require('class-validator');
const { defineXml, XmlError, XmlField } = require('saxbind');
class Order {}
Min(1)(Order.prototype, 'qty');
defineXml(Order, { root: 'order', properties: { qty: XmlField({ type: Number }) } });
module.exports = { Order, XmlError };
`,
  'imported.mjs': `
import { safeDecode } from 'saxbind';
import { parseTree } from 'saxbind/tree';
import required from './required.cjs';
const { error } = safeDecode(required.Order, '<order><qty>0</qty></order>');
console.log(error instanceof required.XmlError, error.issues[0].rule);
try {
  parseTree('<');
} catch (error) {
  console.log(error instanceof required.XmlError);
}
`,
};

function bundle(folder, entry, options) {
  const outfile = join(folder, 'bundled.cjs');
  const { metafile } = buildSync({
    absWorkingDir: folder,
    entryPoints: [entry],
    outfile,
    bundle: true,
    minify: true,
    metafile: true,
    ...options,
  });
  return { outfile, inputs: Object.keys(metafile.inputs) };
}

/**
 * Runs in a project that has saxbind installed, and gives the gzipped bytes of a bundle for a browser. `type` is that of
 * the program's package.json: under `commonjs`, esbuild wraps every module and shakes less out.
 */
export function checkBundleSize(folder, type) {
  write(folder, { [`${type}/package.json`]: { type }, [`${type}/order.ts`]: ORDER });
  const { outfile } = bundle(folder, `./${type}/order.ts`, { platform: 'browser' });
  equal(run(folder, 'node', outfile), ORDER_OUTPUT);
  const size = gzipSync(readFileSync(outfile)).length;
  ok(size <= MAX_GZIPPED, `The ${type} bundle is ${size} bytes gzipped, and may be ${MAX_GZIPPED}.`);
  return size;
}

const SIDE_BY_SIDE = (first, second) => `
${first}
import { Order } from './early';
${second}
import { decode } from 'saxbind';
console.log(decode(Order, '<order><qty>2</qty></order>').qty + 1, Reflect.getMetadata('design:type', Order.prototype, 'qty').name);
`;

/** In a browser, the types that the compiler emits are found, wherever and whether the program imports reflect-metadata. */
export function checkReflection(folder) {
  const own = "import 'reflect-metadata';";
  write(folder, {
    'early.js': `
import { XmlField, XmlRoot } from 'saxbind';
export class Order {}
Reflect.metadata('design:type', Number)(Order.prototype, 'qty');
XmlField()(Order.prototype, 'qty');
XmlRoot('order')(Order);
`,
  });
  for (const source of [SIDE_BY_SIDE('', ''), SIDE_BY_SIDE(own, ''), SIDE_BY_SIDE('', own)]) {
    write(folder, { 'reflection.js': source });
    equal(
      run(folder, 'node', bundle(folder, 'reflection.js', { platform: 'browser' }).outfile),
      '3 Number\n',
    );
  }
}

/** However a program reaches saxbind, it has one registry, one set of error classes and one store of rules. */
export function checkOneCopy(folder) {
  const expected = 'true min\ntrue\n';
  write(folder, BOTH_FORMATS);
  equal(run(folder, 'node', 'imported.mjs'), expected);
  // A list of conditions takes the place of `module`, so that the last of these gets the CommonJS build.
  for (const options of [{ platform: 'browser' }, { platform: 'node' }, { conditions: [] }])
    equal(run(folder, 'node', bundle(folder, 'imported.mjs', options).outfile), expected);

  const everyEntry = ENTRIES.map((entry, i) => `export * as m${i} from '${entry}'; require('${entry}');`);
  write(folder, { 'every-entry.js': everyEntry.join('\n') });
  const external = ['@nestjs/*', 'rxjs', 'libxml2-wasm'];
  const { inputs } = bundle(folder, 'every-entry.js', { platform: 'node', external });
  deepEqual(
    inputs.filter((file) => /saxbind\/dist\/(?!bundler\/)/.test(file)),
    [],
  );
}
