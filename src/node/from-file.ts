import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import { SOURCE_OPTIONS } from '../input/source';
import { pathOf } from './path-of';

/**
 * A file as a source. Errors carry its name, and external entities resolve against its location. It is opened
 * anew each time it is read.
 *
 * @example
 * const invoice = await decodeAsync(Invoice, fromFile('invoice.xml'));
 */
export function fromFile(path: string | URL): AsyncIterable<Uint8Array> {
  const name = pathOf(path);
  const base = resolve(name);
  const source = {
    [SOURCE_OPTIONS]: { source: name, base },
    async *[Symbol.asyncIterator]() {
      yield* createReadStream(base);
    },
  };
  return source;
}
