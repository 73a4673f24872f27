import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { encode, safeDecode } from 'saxbind';
import { Invoice } from './invoice';
import { summary } from './summary';

const FIXTURES = join(__dirname, '../../fixtures/invoices');

/** Prints an invoice's summary or its faults. The classes map only part of UBL, and `preserve` keeps the rest. */
function show(path: string, name: string): Invoice | undefined {
  const result = safeDecode(Invoice, readFileSync(path), { source: name, preserve: true });
  console.log(result.ok ? summary(result.value) : `${result.error.name}\n${result.error.message}`);
  return result.ok ? result.value : undefined;
}

function writeBack(invoice: Invoice): void {
  console.log(`\n== Written back ==\n${encode(invoice)}`);
}

function tour(): void {
  console.log('== A valid invoice ==');
  const invoice = show(join(FIXTURES, 'valid.xml'), 'valid.xml');
  console.log('\n== A faulty invoice ==');
  show(join(FIXTURES, 'faulty.xml'), 'faulty.xml');
  if (!invoice) return;
  invoice.notes.push('Checked on receipt.');
  writeBack(invoice);
}

function showFile(file: string): void {
  try {
    // npm runs a script in the package's folder, and tells where it was called from.
    const invoice = show(resolve(process.env.INIT_CWD ?? '.', file), file);
    if (invoice) writeBack(invoice);
    else process.exitCode = 1;
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    console.error(`Cannot read ${file}: ${error.message}`);
    process.exitCode = 1;
  }
}

if (process.argv[2]) showFile(process.argv[2]);
else tour();
