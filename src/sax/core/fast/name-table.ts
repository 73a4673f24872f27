// Finds a name by its bytes, without making a string. The table's size is fixed, and so is the length of a search. It is
// packed into typed arrays, because with the hundreds of names of a large schema, each object on the way is a cache miss.
import { isName } from '../../../xml/names';
import { type Name, nameOf } from '../name';
import { VIEW } from './byte-window';

const BUCKETS = 8192;
const PROBES = 8;
const MAX_KNOWN_LENGTH = 128;

const view = VIEW;
/** By hash, where a name's entry starts, or 0. */
const buckets = new Uint16Array(BUCKETS);
/** An entry is a name's length in bytes, its index in `names`, and its bytes as words, of which the last is not full. */
const entries = new Int32Array(4 * BUCKETS);
const names: Name[] = [];
let used = 1;

/** The name that some bytes with this hash spell, if it is known. */
export function findName(start: number, length: number, hash: number): Name | undefined {
  for (let probe = 0; probe < PROBES; probe++) {
    const entry = buckets[bucketOf(hash, probe)];
    if (entry === 0) break;
    if (entries[entry] === length && isSpelled(start, length, entry)) return names[entries[entry + 1]];
  }
  return undefined;
}

/** The index after a name, if the bytes from an index on spell it and it is in the table. Otherwise it is that index. */
export function afterName(start: number, { entry }: Name): number {
  const length = entries[entry];
  return isSpelled(start, length, entry) ? start + length : start;
}

/** Adds what some bytes spell, unless it is no name, or one that the fast lane leaves to saxes. */
export function learnName(start: number, length: number, hash: number, text: string): Name | undefined {
  // A surrogate pair would be two in the name's length and one in its width.
  if (length > MAX_KNOWN_LENGTH || !isName(text) || /[\uD800-\uDFFF]/.test(text)) return undefined;
  if (used + 3 + (length >> 2) > entries.length) forgetAll();
  let probe = 0;
  while (probe < PROBES - 1 && buckets[bucketOf(hash, probe)] !== 0) probe++;
  const name = nameOf(text);
  name.entry = buckets[bucketOf(hash, probe)] = used;
  name.extra = length - text.length;
  entries[used++] = length;
  entries[used++] = names.push(name) - 1;
  for (let i = 0; i + 4 <= length; i += 4) entries[used++] = view.getInt32(start + i, true);
  entries[used++] = tailAt(start, length);
  return name;
}

function forgetAll(): void {
  for (const name of names.splice(0)) name.entry = 0;
  buckets.fill(0);
  used = 1;
}

/** No name holds the zero after a window's text, so none is matched across it. */
function isSpelled(start: number, length: number, entry: number): boolean {
  let word = entry + 2;
  for (let i = 0; i + 4 <= length; i += 4)
    if (view.getInt32(start + i, true) !== entries[word++]) return false;
  return tailAt(start, length) === entries[word];
}

function tailAt(start: number, length: number): number {
  return view.getInt32(start + (length & ~3), true) & ((1 << (8 * (length & 3))) - 1);
}

/** Multiplying spreads the names that differ only in their last character. */
function bucketOf(hash: number, probe: number): number {
  return ((Math.imul(hash, 0x9e3779b1 | 0) >> 19) + probe) & (BUCKETS - 1);
}
