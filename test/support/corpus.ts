import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Public XML files under their own licences, read in place beside the checkout. */
export const CORPUS = resolve(__dirname, '../../../shared/corpus');

export const corpusPath = (file: string) => resolve(CORPUS, file);
export const corpusBytes = (file: string) => readFileSync(corpusPath(file));

/** The rows of a manifest; none without the corpus. */
export const manifest = (name: string): any[] =>
  existsSync(CORPUS) ? JSON.parse(corpusBytes(name).toString()) : [];

/** `describe`, or without the corpus, one skipped test that says so. */
export function describeCorpus(name: string, body: () => void) {
  if (existsSync(CORPUS)) return describe(name, body);
  process.stderr.write(`Skipped "${name}": the corpus is not at ../shared/corpus.\n`);
  test.skip(`${name} (needs the corpus)`, body);
}
