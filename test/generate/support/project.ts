import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { decode, encode } from 'saxbind';
import { generate, type GenerateOptions, type GenerateWarning } from 'saxbind/generate';
import * as http from 'saxbind/http';
import { issuesOf } from '../../support/errors';
import { load } from './load';
import { losses } from './losses';
import { typeErrors } from './type-errors';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const fixture = (name: string) => resolve(__dirname, '../../../fixtures/schemas', name);

export const xsd = (body: string, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}</xs:schema>`;

/** A root element `r` of a complex type. */
export const root = (content: string, attributes = '') =>
  `<xs:element name="r"><xs:complexType ${attributes}>${content}</xs:complexType></xs:element>`;

const scratch = mkdtempSync(join(tmpdir(), 'saxbind-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Writes files to a new directory, and gives their paths. */
export function write(files: Record<string, string>): string[] {
  const directory = mkdtempSync(join(scratch, 'in-'));
  return Object.entries(files).map(([name, text]) => {
    const path = join(directory, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  });
}

const sources: Record<string, string> = {};

/** Generates and loads code. */
export async function generated(paths: string | string[], options: GenerateOptions = {}) {
  const warnings: GenerateWarning[] = [];
  const [{ source }] = await generate(paths, { onWarning: (warning) => warnings.push(warning), ...options });
  sources[`${Object.keys(sources).length} ${expect.getState().currentTestName}`] = source;
  const exports = load(source, {}, { 'saxbind/http': http });
  const read = (xml: string | Uint8Array): any => decode(exports.roots, xml, { strict: true });
  return {
    source,
    warnings,
    exports,
    read,
    issues: (xml: string) => issuesOf(() => read(xml)),
    /** Reads a document, and expects to write it back without loss. */
    keeps(xml: string | Uint8Array) {
      const value = read(xml);
      expect(losses(xml, encode(value, { validate: true }))).toEqual([]);
      return value;
    },
  };
}

export const fromSchema = (body: string, attributes = '', options?: GenerateOptions) =>
  generated(write({ 'main.xsd': xsd(body, attributes) }), options);

/** The last test of a file, since one run of the compiler for all its code is much quicker than one for each. */
export function testThatAllCompiles() {
  test('all the code that these tests generated compiles under strict', () => {
    expect(typeErrors(sources)).toEqual([]);
  }, 180_000);
}
