// Times Schematron rules from bytes to verdict, beside Saxon-HE: npm run bench:rules
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type LoadedSchema, loadSchema } from 'saxbind/schema';

const RUNS = 5;
const SHARED = resolve(__dirname, '../../shared');
const EN_16931 = `${SHARED}/corpus/rules/en16931-ubl/EN16931-UBL-validation.sch`;
const RULE_SETS = { 'EN 16931': EN_16931, Peppol: `${SHARED}/corpus/rules/peppol-ubl/rules.sch` };
const directory = resolve(__dirname, '../.build/bench-rules');

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** The file of an invoice whose two lines are repeated, with its totals to match. */
function invoiceOf(lines: number): string {
  const text = readFileSync(`${SHARED}/corpus/ubl/peppol/base-example.xml`, 'utf8');
  const [start, end] = [text.indexOf('<cac:InvoiceLine>'), text.lastIndexOf('</Invoice>')];
  const net = 650 * lines;
  const totals: Record<string, number> = {
    1300: net,
    1325: net + 25,
    331.25: (net + 25) / 4,
    1656.25: (net + 25) * 1.25,
  };
  const head = text
    .slice(0, start)
    .replace(/(?<=>)[\d.]+(?=<)/g, (amount) => String(totals[amount] ?? amount));
  const file = join(directory, `invoice-${lines}.xml`);
  writeFileSync(file, head + text.slice(start, end).repeat(lines / 2) + text.slice(end));
  return file;
}

/** The best of some rounds, which is how the reference times Saxon. Every rule runs, also those that only warn. */
function ours(schema: LoadedSchema, file: string, rounds: number): number {
  const bytes = readFileSync(file);
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    const issues = schema.validate(bytes, { onWarning() {} });
    best = Math.min(best, performance.now() - start);
    if (issues.length > 0) throw new Error(`${file}: ${issues[0].message}`);
  }
  return best;
}

function saxon(rules: string, files: string[], rounds: number): number[] {
  const output = execFileSync(`${SHARED}/saxon/check`, ['--rounds', String(rounds), rules, ...files], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  return output
    .trim()
    .split('\n')
    .map((line) => (JSON.parse(line) as { ms: number }).ms);
}

/** Runs a script in a process of its own, with `schema` loaded in `loading` milliseconds, and gives what it prints. */
function alone(script: string, ...args: string[]): number {
  const load = `const start = performance.now();
    require('saxbind/schema').loadSchema(process.argv[1]).then((schema) => { const loading = performance.now() - start; ${script} })`;
  return median(
    Array.from({ length: RUNS }, () =>
      Number(execFileSync(process.execPath, ['--expose-gc', '-e', load, EN_16931, ...args])),
    ),
  );
}

/** The tree and all that is remembered are alive when a warning is given, and the added element earns one. */
const MEMORY = `const text = require('node:fs').readFileSync(process.argv[2], 'utf8').replace('<cbc:IssueDate>', '<cbc:UUID>1</cbc:UUID>$&');
  const bytes = Buffer.from(text), used = () => (gc(), process.memoryUsage().heapUsed), before = used();
  schema.validate(bytes, { onWarning: () => process.exit(console.log(used() - before)) });`;

async function main(): Promise<void> {
  mkdirSync(directory, { recursive: true });
  const files = [2, 100].map(invoiceOf);
  const rounds = 1000;
  for (const [name, rules] of Object.entries(RULE_SETS)) {
    const schema = await loadSchema(rules);
    const runs = Array.from({ length: RUNS }, () => [
      files.map((file) => ours(schema, file, rounds)),
      saxon(rules, files, rounds),
    ]);
    ['2 lines', '100 lines'].forEach((size, i) => {
      const [own, peer] = [0, 1].map((side) => median(runs.map((run) => run[side][i])));
      console.log(
        `${`${name}, ${size}`.padEnd(22)}${own.toFixed(2)} ms, Saxon ${peer.toFixed(2)} ms, ratio ${(own / peer).toFixed(2)}`,
      );
      if (own > peer) process.exitCode = 1;
    });
  }

  const loading = alone('console.log(loading)');
  console.log(`loading EN 16931      ${loading.toFixed(0)} ms`);
  const schema = await loadSchema(EN_16931);
  const large = [1000, 10_000].map(invoiceOf);
  const times = large.map((file) => median(Array.from({ length: RUNS }, () => ours(schema, file, 3))));
  const sizes = large.map((file) => alone(MEMORY, file) / 2 ** 20);
  const growth = ([small, big]: number[], unit: string): string =>
    `${small.toFixed(0)} to ${big.toFixed(0)} ${unit}, ${(big / small).toFixed(1)} times`;
  console.log(`1,000 to 10,000 lines ${growth(times, 'ms')}; ${growth(sizes, 'MB')}`);
  if (loading > 1000 || times[1] > 15 * times[0] || sizes[1] > 15 * sizes[0]) process.exitCode = 1;
}

if (existsSync(SHARED)) void main();
else {
  console.error('This benchmark needs the rule sets and the reference in ../shared.');
  process.exitCode = 2;
}
