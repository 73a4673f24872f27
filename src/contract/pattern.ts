// https://www.w3.org/TR/xmlschema-2/#regexs
import { parsePattern, type Term } from '../converters/pattern/syntax';

type Range = [first: number, last: number];

const TOKEN = /\[(?:\\.|[^\\\]])*\]|\\.|./gs;
const ANYTHING = '[\\s\\S]';
const XML_CHARACTERS: Range[] = [
  [0x9, 0xa],
  [0xd, 0xd],
  [0x20, 0xd7ff],
  [0xe000, 0xfffd],
  [0x10000, 0x10ffff],
];
const IN_CLASS = /[-[\\\]^]/;

/** The pattern of XSD that takes the texts in which a regular expression finds a match, if there is one. */
export function xsdPattern(expression: RegExp): string | undefined {
  const { source, flags } = expression;
  if (/[mvy]/.test(flags)) return undefined;
  const terms = branchesOf(source).map((tokens) => {
    const start = tokens[0] === '^' ? '' : `^${ANYTHING}*`;
    const end = tokens.at(-1) === '$' ? '' : `${ANYTHING}*$`;
    return parsePattern({ source: start + tokens.join('') + end, flags: 'u' });
  });
  const branches = terms.map((term) => term && print(term, flags.replace(/[dg]/g, '')));
  return branches.includes(undefined) ? undefined : branches.join('|');
}

/** An anchor holds for its own branch only. */
function branchesOf(source: string): string[][] {
  const branches: string[][] = [[]];
  let depth = 0;
  for (const token of source.match(TOKEN)!) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (token === '|' && depth === 0) branches.push([]);
    else branches.at(-1)!.push(token);
  }
  return branches;
}

function print(term: Term, flags: string): string | undefined {
  if (term.kind === 'character') return characterOf(term.source, flags);
  const parts = (term.kind === 'repeat' ? [term.term] : term.terms).map((each) => print(each, flags));
  if (parts.includes(undefined)) return undefined;
  if (term.kind !== 'repeat') return term.kind === 'choice' ? `(${parts.join('|')})` : parts.join('');
  const { min, max } = term;
  const count =
    max === Infinity
      ? (['*', '+'][min] ?? `{${min},}`)
      : min === max
        ? `{${min}}`
        : max === 1
          ? '?'
          : `{${min},${max}}`;
  return (term.term.kind === 'character' || term.term.kind === 'choice' ? parts[0] : `(${parts[0]})`) + count;
}

/** `\d`, `\w` and `.` mean other things in XSD, so a character is spelled out by trying the expression on all there are. */
function characterOf(source: string, flags: string): string | undefined {
  if (source === ANYTHING) return source;
  if (source === '\\p{Nd}' && flags.includes('u')) return '\\d';
  if (/^[\w ]$/.test(source) && !flags.includes('i')) return source;
  const ranges = rangesOf(source, flags);
  if (ranges.length === 0) return undefined;
  const only = ranges.length === 1 && ranges[0][0] === ranges[0][1] ? String.fromCodePoint(ranges[0][0]) : '';
  // No class is negated, because libxml2 then misses matches, as of `[a-c]?[^a]` in `b`.
  return /^[^$^]$/u.test(only) ? only.replace(/[()*+.?[\\\]{|}]/, '\\$&') : `[${ranges.map(spell).join('')}]`;
}

let alphabet: WeakRef<{ text: string; ranges: Map<string, Range[]> }> | undefined;

function rangesOf(source: string, flags: string): Range[] {
  const known = alphabet?.deref() ?? { text: allCharacters(), ranges: new Map<string, Range[]>() };
  alphabet = new WeakRef(known);
  const key = `${flags} ${source}`;
  if (!known.ranges.has(key)) {
    // Without the u flag, the halves of a pair are taken one by one.
    const isByHalves = !flags.includes('u') && !/[\ud800-\udbff]/.test(source);
    const text = isByHalves ? known.text.slice(0, known.text.indexOf('\ud800')) : known.text;
    const expression = new RegExp(
      `(?:${source}){1,4096}`,
      `g${flags}${isByHalves || flags.includes('u') ? '' : 'u'}`,
    );
    const ranges: Range[] = [];
    let end = -1;
    const add = (first: number, last: number, index: number): void => {
      if (index === end) ranges.at(-1)![1] = last;
      else ranges.push([first, last]);
    };
    for (const { 0: run, index } of text.matchAll(expression)) {
      add(run.codePointAt(0)!, [...run.slice(-2)].at(-1)!.codePointAt(0)!, index);
      end = index + run.length;
    }
    if (isByHalves && '\ud83d'.search(expression) === 0) add(0x10000, 0x10ffff, text.length);
    known.ranges.set(key, ranges);
  }
  return known.ranges.get(key)!;
}

function allCharacters(): string {
  return XML_CHARACTERS.map(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i)).join(''),
  ).join('');
}

/** libxml2 misreads a range that starts with an escape, so a character that needs one stands alone. */
function spell([first, last]: Range): string {
  const [from, to] = [first, last].map((code) => String.fromCodePoint(code));
  if (first === last) return from.replace(IN_CLASS, '\\$&');
  if (IN_CLASS.test(from)) return `\\${from}${spell([first + 1, last])}`;
  return IN_CLASS.test(to) ? `${spell([first, last - 1])}\\${to}` : `${from}-${to}`;
}
