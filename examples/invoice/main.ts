import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { encode, safeDecode, type XmlInput } from 'saxbind';
import { loadSchema, type XmlSchema } from 'saxbind/schema';
import { Invoice } from './invoice';
import { summary } from './summary';

const FIXTURES = join(__dirname, '../../fixtures/invoices');

/** Prints an invoice's summary or its faults. The classes map only part of UBL, and `preserve` keeps the rest. */
function show(xml: XmlInput, name: string, schema: XmlSchema): Invoice | undefined {
  const result = safeDecode(Invoice, xml, { source: name, schema, preserve: true });
  console.log(result.ok ? summary(result.value) : `${result.error.name}\n${result.error.message}`);
  return result.ok ? result.value : undefined;
}

function writeBack(invoice: Invoice): void {
  console.log(`\n== Written back ==\n${encode(invoice)}`);
}

function tour(rules: XmlSchema): void {
  const valid = readFileSync(join(FIXTURES, 'valid.xml'), 'utf8');
  console.log('== A valid invoice ==');
  const invoice = show(valid, 'valid.xml', rules);
  console.log('\n== A faulty invoice ==');
  show(readFileSync(join(FIXTURES, 'faulty.xml')), 'faulty.xml', rules);
  console.log('\n== An invoice that breaks a business rule of totals.sch ==');
  show(valid.replace('309.76</cbc:PayableAmount>', '9999.00</cbc:PayableAmount>'), 'overcharged.xml', rules);
  if (!invoice) return;
  invoice.notes.push('Checked on receipt.');
  writeBack(invoice);
}

function showFile(file: string, rules: XmlSchema): void {
  try {
    // npm runs a script in the package's folder, and tells where it was called from.
    const invoice = show(readFileSync(resolve(process.env.INIT_CWD ?? '.', file)), file, rules);
    if (invoice) writeBack(invoice);
    else process.exitCode = 1;
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    console.error(`Cannot read ${file}: ${error.message}`);
    process.exitCode = 1;
  }
}

void loadSchema(join(__dirname, 'totals.sch')).then((rules) =>
  process.argv[2] ? showFile(process.argv[2], rules) : tour(rules),
);
