import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { destroy } from 'camaro';
import { IsNotEmpty } from 'class-validator';
import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import { decode, defineXml, encode, XmlField } from 'saxbind';
import { Orders, ordersDocument } from './documents/orders';
import { invoice } from './peers/invoice';
import { orders } from './peers/orders';
import { readersOf, STACK } from './peers/readers';
import { judge, printTimes, race } from './timing';

const xml = ordersDocument(5000);
const small = ordersDocument(1);

async function raceWriters(): Promise<Record<'saxbind' | 'fast-xml-parser', number>> {
  const instance = decode(Orders, xml);
  const options = { ignoreAttributes: false, parseTagValue: false };
  const tree: unknown = new XMLParser(options).parse(xml);
  const builder = new XMLBuilder(options);
  const writers = {
    saxbind: () => Buffer.from(encode(instance)),
    'fast-xml-parser': () => Buffer.from(builder.build(tree)),
  };
  for (const write of Object.values(writers)) deepStrictEqual(decode(Orders, write()), instance);
  return race(writers, 21);
}

/** The time of one small message after many more classes are loaded, over its time before. Each is relative to saxes. */
async function slowdownByClasses(): Promise<number> {
  const { saxes, 'saxbind, validated': saxbind } = await readersOf(orders, small);
  const relative = async (): Promise<number> => {
    const times = await race({ saxes, saxbind }, 21, 1000);
    return times.saxbind / times.saxes;
  };
  const before = await relative();
  for (let i = 0; i < 2000; i++) {
    class Other {
      @IsNotEmpty() name!: string;
    }
    defineXml(Other, { root: `other${i}`, properties: { name: XmlField({ type: String }) } });
  }
  return (await relative()) / before;
}

async function main(): Promise<void> {
  const reading = await race(await readersOf(orders, xml));
  printTimes(`Reading 5,000 orders (${(Buffer.byteLength(xml) / 1e6).toFixed(1)} MB)`, reading);
  const writing = await raceWriters();
  printTimes('Writing them to bytes', writing);
  printTimes(
    `Reading one order (${small.length} bytes)`,
    await race(await readersOf(orders, small), 15, 500),
  );
  const bill = readFileSync(join(__dirname, '../fixtures/invoices/valid.xml'), 'utf8');
  printTimes(
    `Reading a namespaced invoice (${bill.length} bytes)`,
    await race(await readersOf(invoice, bill), 15, 100),
  );

  const large = ordersDocument(50_000);
  const growth = await race({ usual: () => decode(Orders, xml), large: () => decode(Orders, large) }, 7);
  const slowdown = await slowdownByClasses();

  console.log('\nOn the orders');
  const validated = reading['saxbind, validated'];
  judge('validated decode, times a bare saxes pass', validated / reading.saxes, 'at most', 3);
  judge(
    'validated decode, times faster than the three-library stack',
    reading[STACK] / validated,
    'at least',
    5,
  );
  judge(
    "encode, times faster than fast-xml-parser's builder",
    writing['fast-xml-parser'] / writing.saxbind,
    'at least',
    2,
  );
  judge('ten times the input, times the time', growth.large / growth.usual, 'at most', 14);
  judge('one order with 2,000 more classes loaded, times the time', slowdown, 'at most', 1.25);
}

// camaro's workers would keep the process alive.
void main().finally(destroy);
