// Filters a product export of any size into another file, in constant memory: `npm run example:stream -- [COUNT]`.
import { createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Min } from 'class-validator';
import { create, decodeEach, encodeStream, XmlAttr, XmlEmbedsMany, XmlField, XmlRoot, xs } from 'saxbind';
import { fromFile } from 'saxbind/node';

@XmlRoot('product')
class Product {
  @XmlAttr() sku!: string;
  @XmlField({ type: xs.decimal }) price!: string;
  @XmlField() @Min(0) stock!: number;
}

@XmlRoot('export')
class Export {
  @XmlEmbedsMany(() => Product) products!: Product[] | AsyncIterable<Product>;
}

/** Stands in for a database cursor. One product in a hundred thousand has a stock below zero. */
async function* catalogue(count: number): AsyncIterable<Partial<Product>> {
  for (let n = 1; n <= count; n++)
    yield { sku: String(n).padStart(8, '0'), price: `${n % 500}.90`, stock: n % 100_000 ? n % 40 : -1 };
}

async function* soldOut(path: string): AsyncIterable<Product> {
  const onInvalid = (error: Error): void => console.log(`Skipped ${error.message}`);
  for await (const product of decodeEach(Product, fromFile(path), { at: 'export/product', onInvalid })) {
    if (product.stock === 0) yield product;
  }
}

async function write(path: string, products: AsyncIterable<Partial<Product>>): Promise<void> {
  await pipeline(encodeStream(create(Export, { products }), { indent: 2 }), createWriteStream(path));
  console.log(`Wrote ${path}: ${(statSync(path).size / 1e6).toFixed(1)} MB`);
}

async function main(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'saxbind-'));
  await write(join(folder, 'all.xml'), catalogue(Number(process.argv[2] ?? 300_000)));
  await write(join(folder, 'sold-out.xml'), soldOut(join(folder, 'all.xml')));
  rmSync(folder, { recursive: true });
}

void main();
