import { readFileSync } from 'node:fs';
import { brotliCompressSync, gzipSync } from 'node:zlib';

/** A request, and what has to come back. */
export interface Case {
  name: string;
  body: string | Buffer;
  headers?: Record<string, string>;
  status: number;
  /** A part of the answer. */
  answer: string;
}

const invoice = readFileSync(`${__dirname}/../../examples/nest/invoice.xml`, 'utf8');
const good = { status: 201, answer: '<taxCents>11818</taxCents>' };
const gzip = { 'content-encoding': 'gzip' };
const laughs = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');

export const CASES: Case[] = [
  { name: 'good', body: invoice, ...good },
  { name: 'good, gzip', body: gzipSync(invoice), headers: gzip, ...good },
  { name: 'good, brotli', body: brotliCompressSync(invoice), headers: { 'content-encoding': 'br' }, ...good },
  {
    name: 'good, Latin-1',
    body: Buffer.from(invoice, 'latin1'),
    headers: { 'content-type': 'text/xml; charset=ISO-8859-1' },
    ...good,
  },
  {
    name: 'good, JSON wanted',
    body: invoice,
    headers: { accept: 'application/json' },
    status: 201,
    answer: '"taxCents":11818',
  },
  { name: 'broken rule', body: invoice.replace('>2<', '>0<'), status: 400, answer: '"rule":"min"' },
  {
    name: 'cut off',
    body: invoice.slice(0, 300),
    headers: { accept: 'application/xml' },
    status: 400,
    answer: '<code>syntax</code>',
  },
  { name: 'empty', body: '', status: 400, answer: 'empty' },
  { name: 'damaged gzip', body: invoice, headers: gzip, status: 400, answer: 'gzip' },
  { name: 'too large', body: invoice + ' '.repeat(200_000), status: 413, answer: 'larger than' },
  {
    name: 'gzip bomb',
    body: gzipSync(Buffer.alloc(50_000_000, ' ')),
    headers: gzip,
    status: 413,
    answer: 'larger than',
  },
  {
    name: 'entity bomb',
    body: `<!DOCTYPE invoice [<!ENTITY e0 "ha">${laughs}]><invoice id="&e9;"/>`,
    status: 413,
    answer: 'entities',
  },
  {
    name: 'not XML',
    body: '{}',
    headers: { 'content-type': 'application/json' },
    status: 415,
    answer: 'application/json',
  },
  { name: 'unknown country', body: invoice.replace('DE', 'XX'), status: 422, answer: 'XX' },
  { name: 'broken upstream', body: invoice.replace('DE', 'ZZ'), status: 502, answer: 'upstream' },
];
