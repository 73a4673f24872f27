import { createReadStream, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { XmlError } from '../errors/xml-error';
import { describeFileError } from '../node/file-error';
import type { Terminal } from './terminal';
import { UsageError } from './usage-error';

const STANDARD_INPUT = '-';

/** A file, or standard input. */
export interface Input {
  isFile: boolean;
  /** The read options that say where it is. */
  place: { source: string; base: string };
  chunks: AsyncIterable<Uint8Array>;
}

/** The inputs that a command line names. None is opened before it is read. */
export function inputsOf(files: string[], terminal: Terminal): Input[] {
  if (files.length === 0 && terminal.streams.stdin.isTTY)
    throw new UsageError('name a file, or pipe a document to standard input');
  if (files.indexOf(STANDARD_INPUT) !== files.lastIndexOf(STANDARD_INPUT))
    throw new UsageError('standard input can be read only once');
  return (files.length > 0 ? files : [STANDARD_INPUT]).map((file, index) => {
    const source = file === STANDARD_INPUT ? 'stdin' : file;
    const label = files.length > 1 ? `[${index + 1}/${files.length}] ${source}` : source;
    return {
      isFile: file !== STANDARD_INPUT,
      place: { source, base: resolve(source) },
      chunks: read(file, source, label, terminal),
    };
  });
}

async function* read(
  file: string,
  source: string,
  label: string,
  terminal: Terminal,
): AsyncGenerator<Uint8Array> {
  try {
    const isFile = file !== STANDARD_INPUT;
    const size = isFile ? statSync(file).size : 0;
    let taken = 0;
    for await (const chunk of isFile ? createReadStream(file) : terminal.streams.stdin) {
      taken += (chunk as Uint8Array).length;
      const share = size >= taken ? ` (${Math.floor((100 * taken) / size)}%)` : '';
      terminal.progress(`${label}: ${(taken / 1e6).toFixed(1)} MB${share}`);
      yield chunk;
    }
  } catch (cause) {
    throw new XmlError(`${source}: it cannot be read: ${describeFileError(cause)}`, [], { cause });
  }
}
