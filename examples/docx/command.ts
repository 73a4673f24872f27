import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, isAbsolute, join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { getSystemErrorMap, parseArgs } from 'node:util';
import type { AssetStore } from './convert/assets';
import { DEFAULT_MAX_SIZE, readDocx } from './convert/read-docx';
import { renderPage } from './html/render-page';
import { DocxError } from './model/docx-error';

const USAGE = `Usage: npm run -s docx -- FILE [--html] [--assets DIR] [--max-size MB]

Prints a Word document (.docx) as JSON.

  --html         print an HTML page instead
  --assets DIR   write the images into DIR, and refer to them there
  --max-size MB  the most that the file may unpack to (default ${DEFAULT_MAX_SIZE / 1e6})
`;

export interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
}

/** Runs the command, with paths taken from `cwd`. Status 1 is a file that cannot be read, and 2 a wrong call. */
export function runCommand(args: string[], cwd: string): Outcome {
  let options: ReturnType<typeof parseOptions>;
  try {
    options = parseOptions(args);
  } catch (error) {
    return { status: 2, stdout: '', stderr: `${(error as Error).message}\n\n${USAGE}` };
  }
  const { file, html, assets, maxSize, help } = options;
  if (help) return { status: 0, stdout: USAGE, stderr: '' };

  try {
    const store = assets === undefined ? undefined : inDirectory(assets, cwd);
    const document = readDocx(readFile(resolve(cwd, file), maxSize), { maxSize, store });
    return {
      status: 0,
      stdout: html ? renderPage(document, basename(file)) : `${JSON.stringify(document, null, 2)}\n`,
      stderr: document.warnings.map((warning) => `warning: ${warning}\n`).join(''),
    };
  } catch (error) {
    return { status: 1, stdout: '', stderr: `${file}: ${explain(error as NodeJS.ErrnoException)}\n` };
  }
}

function parseOptions(args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      html: { type: 'boolean' },
      assets: { type: 'string' },
      'max-size': { type: 'string', default: String(DEFAULT_MAX_SIZE / 1e6) },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const maxSize = Number(values['max-size']) * 1e6;
  if (!(maxSize > 0)) throw new Error('--max-size takes a number of megabytes above 0.');
  if (values.assets === '') throw new Error('--assets takes a directory.');
  if (positionals.length !== 1 && !values.help) throw new Error('Give one file.');
  return { ...values, file: positionals[0], maxSize };
}

function readFile(path: string, maxSize: number): Uint8Array {
  const stats = statSync(path);
  if (!stats.isFile()) throw new DocxError('Not a Word document: it is not a regular file.');
  if (stats.size > maxSize) throw new DocxError(`It is larger than the size limit of ${maxSize / 1e6} MB.`);
  return readFileSync(path);
}

function inDirectory(directory: string, cwd: string): AssetStore {
  return (name, _contentType, bytes) => {
    const path = join(directory, name);
    mkdirSync(resolve(cwd, directory), { recursive: true });
    writeFileSync(resolve(cwd, path), bytes);
    return isAbsolute(path) ? pathToFileURL(path).href : path.split(sep).map(encodeURIComponent).join('/');
  };
}

function explain({ message, errno, path }: NodeJS.ErrnoException): string {
  const reason = errno && getSystemErrorMap().get(errno)?.[1];
  if (reason) return `Cannot use ${path}: ${reason}.`;
  return message === 'Invalid string length'
    ? 'The output is too large to print. Try --assets DIR.'
    : message;
}
