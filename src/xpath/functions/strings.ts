import { findForbidden, trim } from '../../xml/characters';
import { resolveUri } from '../../xml/resolve-uri';
import { fail } from '../failure';
import type { Run } from '../run';
import { call, type Expr, expr } from '../syntax/expr';
import { normalizeSpace } from '../values/cast';
import { compareTexts } from '../values/compare';
import { Derived } from '../values/item';
import {
  anyText,
  type BuiltIn,
  checkArity,
  collation,
  define,
  double,
  integer,
  items,
  maybeText,
  optional,
  orContext,
  someText,
  text,
} from './define';

const SURROGATE = /[\ud800-\udfff]/;

const string = define('text', [orContext(anyText)], (value) => value);
const textOrContext = orContext(text, string('string', [expr('context')]));

/** V8 searches in linear time only for a part of up to 250 characters. */
function find(whole: string, part: string, run: Run): number {
  if (part.length > 250) run.spend((Math.max(whole.length - part.length, 0) * part.length) / 16);
  return whole.indexOf(part);
}

/** The characters of a text, to count or to cut. */
function charactersOf(whole: string, run: Run): string | string[] {
  if (!SURROGATE.test(whole)) return whole;
  run.spend(4 * whole.length);
  return [...whole];
}

/** The indexes that `substring` and `subsequence` keep, which are none if a bound is NaN. */
export function span(start: number, length: number | undefined): [number, number] {
  const first = Math.round(start);
  const end = length === undefined ? Infinity : first + Math.round(length);
  return end > first ? [Math.max(first - 1, 0), Math.max(end - 1, 0)] : [0, 0];
}

const escaper = (special: RegExp): BuiltIn =>
  define('text', [text], (value, run) => {
    run.spend(4 * value.length);
    return value.replace(special, (found) =>
      Array.from(
        new TextEncoder().encode(found),
        (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
      ).join(''),
    );
  });

const contains = define(
  'boolean',
  [text, text, collation],
  (whole, part, _, run) => find(whole, part, run) >= 0,
);

/** A code list is written as `contains(' A B C ', concat(' ', ., ' '))`, so a word between spaces is looked up in a set. */
function containsWord(list: string, part: Expr): Expr {
  const words = new Set(list.split(' ').slice(1, -1));
  return define('boolean', [text], (wanted, run) => {
    const isWord = wanted[0] === ' ' && wanted.indexOf(' ', 1) === wanted.length - 1;
    return isWord ? words.has(wanted.slice(1, -1)) : find(run.spendOn(list), wanted, run) >= 0;
  })(`contained in ${list}`, [part]);
}

export const STRINGS: Record<string, BuiltIn> = {
  string,
  concat(name, args) {
    checkArity(name, args, 2, Infinity);
    const { take } = anyText;
    return call(
      {
        name,
        gives: 'text',
        bind: (parts) => (item, run) =>
          parts.reduce((joined, part) => joined + take(part(item, run), run), ''),
      },
      ...args,
    );
  },
  'string-join': define('text', [items, someText], (parts, separator, run) => {
    run.spend((parts.length * separator.length) / 4);
    return parts.map((part) => text.take(part, run)).join(separator);
  }),
  'string-length': define('any', [textOrContext], (value, run) => BigInt(charactersOf(value, run).length)),
  substring: define('text', [text, double, optional(double)], (value, start, length, run) => {
    const part = charactersOf(value, run).slice(...span(start, length));
    return typeof part === 'string' ? part : part.join('');
  }),
  'substring-before': define('text', [text, text, collation], (whole, part, _, run) =>
    whole.slice(0, Math.max(find(whole, part, run), 0)),
  ),
  'substring-after': define('text', [text, text, collation], (whole, part, _, run) => {
    const start = find(whole, part, run);
    return start < 0 ? '' : whole.slice(start + part.length);
  }),
  contains(name, args) {
    const [whole, part] = args;
    const isList = args.length === 2 && whole.kind === 'literal' && typeof whole.value === 'string';
    return isList ? containsWord(whole.value as string, part) : contains(name, args);
  },
  'starts-with': define('boolean', [text, text, collation], (whole, part) => whole.startsWith(part)),
  'ends-with': define('boolean', [text, text, collation], (whole, part) => whole.endsWith(part)),
  'normalize-space': define('text', [textOrContext], normalizeSpace),
  'upper-case': define('text', [text], (value) => value.toUpperCase()),
  'lower-case': define('text', [text], (value) => value.toLowerCase()),
  'normalize-unicode': define('text', [text, optional(someText)], (value, given = 'NFC', run) => {
    const form = trim(given).toUpperCase();
    if (!/^(?:NFK?[CD])?$/.test(form)) fail(`the normalization form ${form} is not supported`);
    // Marks are put in order one by one.
    for (const [marks] of value.matchAll(/\p{M}{30,}/gu)) run.spend(marks.length ** 2);
    return form ? value.normalize(form) : value;
  }),
  translate: define('text', [text, text, text], (value, from, to, run) => {
    run.spend(2 * (value.length + from.length + to.length));
    const replacements = [...to];
    const table = new Map(
      [...from].map((character, i) => [character, replacements[i] ?? ''] as const).reverse(),
    );
    return Array.from(value, (character) => table.get(character) ?? character).join('');
  }),
  compare: define('any', [maybeText, maybeText, collation], (a, b) =>
    a === undefined || b === undefined ? undefined : BigInt(compareTexts(a, b)),
  ),
  'codepoint-equal': define('boolean', [maybeText, maybeText], (a, b) =>
    a === undefined || b === undefined ? undefined : a === b,
  ),
  'string-to-codepoints': define('any', [text], (value, run) => {
    run.spend(20 * value.length);
    return Array.from(value, (character) => BigInt(character.codePointAt(0)!));
  }),
  'codepoints-to-string': define('text', [items], (codes, run) =>
    codes
      .map((given) => {
        const code = Number(integer.take(given, run));
        const character = code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\0';
        return findForbidden(character) < 0 ? character : fail(`${code} is not a character of XML`);
      })
      .join(''),
  ),
  'encode-for-uri': escaper(/[^\w.~-]+/g),
  'iri-to-uri': escaper(/(?:[^!-~]|["<>\\^`{|}])+/g),
  'escape-html-uri': escaper(/[^ -~]+/g),
  'resolve-uri': define('text', [maybeText, optional(someText)], (reference, base) => {
    if (reference === undefined) return undefined;
    const isAbsolute = URL.canParse(reference);
    if (!isAbsolute && !URL.canParse(reference, base))
      fail(`${reference} cannot be resolved against ${base ?? 'no base'}`);
    return new Derived('anyURI', isAbsolute ? reference : resolveUri(reference, base));
  }),
};
