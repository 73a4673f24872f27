// Copies a file of orders record by record, reads the copy, and prints what that took as JSON.
import { deepStrictEqual } from 'node:assert';
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { create, decodeEach, encodeStream } from 'saxbind';
import { fromFile } from 'saxbind/node';
import { Order, Orders } from './documents/orders';

const [input, copy] = process.argv.slice(2);
const counts = [0, 0];
/** Every fiftieth id. If ids were slices of their chunks, these would hold the whole file. */
const ids: string[][] = [[], []];

async function* read(path: string, pass: number): AsyncIterable<Order> {
  for await (const order of decodeEach(Order, fromFile(path), { at: 'orders/order' })) {
    if (counts[pass]++ % 50 === 0) ids[pass].push(order.id);
    yield order;
  }
}

async function main(): Promise<void> {
  await pipeline(encodeStream(create(Orders, { orders: read(input, 0) })), createWriteStream(copy));
  for await (const _ of read(copy, 1));
  deepStrictEqual(ids[1], ids[0]);
  console.log(
    JSON.stringify({
      counts,
      kept: ids.flat().length,
      peak: process.resourceUsage().maxRSS / 1024,
      seconds: process.uptime(),
    }),
  );
}

void main();
