import { XmlError } from '../../errors/xml-error';
import { copyFrom, isBytes } from '../../input/bytes';
import type { ReadOptions, XmlInput } from '../../input/read-options';
import { openSource, type XmlSource } from '../../input/source';
import { readSource } from '../../sax/core/read-source';
import { Reader } from '../../sax/core/reader';
import { type Cursor, type Sink, STOP_READING } from '../../sax/core/sink';
import type { XmlAttribute } from '../../xml/nodes';
import { versionOf } from '../versions';
import { urisOf } from './held';
import { idOf, referenceOf } from './id-table';

const REFERENCE = /ref(?:\s*=\s*["']#|(?<=:ref)\s*=)/;
const STEP = 64 * 1024;
const OVERLAP = 256;

/**
 * Whether an element of an envelope refers to the id of another. PHP does so in literal messages, and nothing says so
 * before the shared value has gone by. Most messages are ruled out without being parsed.
 */
export function hasReferences(chunks: readonly XmlInput[], options: ReadOptions): boolean {
  if (!mayHaveReferences(chunks)) return false;
  const finder = new ReferenceFinder(false);
  const reader = readerFor(finder, options);
  try {
    for (let index = 0; index < chunks.length && !reader.stopped; index++)
      reader.write(chunks[index], index === chunks.length - 1);
  } catch (error) {
    // The reading proper reports it.
    if (!(error instanceof XmlError)) throw error;
  }
  return finder.isFound;
}

/**
 * All the chunks of a source, and what {@link hasReferences} says of them. A stream is parsed as it comes, so that a
 * fault or a limit ends it. `prepare` runs first, and the source is closed if it throws.
 */
export async function lookAhead(
  source: XmlSource,
  options: ReadOptions,
  prepare: () => void,
): Promise<{ chunks: readonly XmlInput[]; isFound: boolean }> {
  const chunks = (Array.isArray(source) ? source : [source]) as unknown[];
  if (chunks.every(isInput)) {
    prepare();
    return { chunks, isFound: hasReferences(chunks, options) };
  }
  const kept: XmlInput[] = [];
  const finder = new ReferenceFinder(true);
  await readSource(keeping(source, kept), options, () => {
    prepare();
    return readerFor(finder, options);
  });
  return { chunks: kept, isFound: finder.isFound };
}

const isInput = (chunk: unknown): chunk is XmlInput => typeof chunk === 'string' || isBytes(chunk);

function keeping(source: XmlSource, kept: XmlInput[]): AsyncIterable<XmlInput> {
  const open = openSource(source);
  const done = { done: true, value: undefined } as const;
  const iterator: AsyncIterator<XmlInput> = {
    async next() {
      const value = await open.next();
      if (value === undefined) return done;
      kept.push(typeof value === 'string' ? value : copyFrom(value, 0));
      return { value };
    },
    return: () => open.close().then(() => done),
  };
  return { [Symbol.asyncIterator]: () => iterator };
}

function mayHaveReferences(chunks: readonly XmlInput[]): boolean {
  const decoder = new TextDecoder();
  let text = '';
  for (const chunk of chunks.filter(isInput)) {
    for (let start = 0; start < chunk.length; start += STEP) {
      // Without their zeros, UTF-16 and UTF-32 spell markup as UTF-8 does.
      const piece =
        typeof chunk === 'string'
          ? chunk.slice(start, start + STEP)
          : decoder.decode(chunk.subarray(start, start + STEP)).replaceAll('\0', '');
      if (REFERENCE.test((text = text.slice(-OVERLAP) + piece))) return true;
    }
  }
  return false;
}

function readerFor(finder: ReferenceFinder, options: ReadOptions): Reader {
  const read = { ...options, onWarning: undefined };
  return new Reader(finder, { read, namespaces: true, streamed: finder.readsAll });
}

class ReferenceFinder implements Sink {
  isFound = false;
  private isInside = false;
  private readonly ids = new Set<string>();
  private readonly references = new Set<string>();

  constructor(readonly readsAll: boolean) {}

  startElement(_: string, attributes: readonly XmlAttribute[], at: Cursor): void {
    this.isInside ||= at.scope.local === 'Envelope' && versionOf(at.scope.uri) !== undefined;
    if (!this.isInside) throw STOP_READING;
    if (this.isFound || attributes.length === 0) return;
    const element = { attributes, attributeUris: urisOf(attributes, at) };
    const [id, reference] = [idOf(element), referenceOf(element)];
    if (id !== undefined) this.ids.add(id);
    if (reference !== undefined) this.references.add(reference);
    this.isFound = this.references.has(id!) || this.ids.has(reference!);
    if (this.isFound && !this.readsAll) throw STOP_READING;
  }

  endElement(): void {}

  text(): void {}
}
