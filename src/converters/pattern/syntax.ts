/** A part of a regular expression. A character is the source of an expression that takes exactly one. */
export type Term =
  | { kind: 'character'; source: string }
  | { kind: 'sequence' | 'choice'; terms: Term[] }
  | { kind: 'repeat'; term: Term; min: number; max: number };

const TOKEN =
  /\[(?:\\.|[^\\\]])*\]|\\[pPu]\{[^}]*\}|\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\(?:u....|x..|c.|.)|\(\?(?:[:=!]|<[^=!>]+>)|(?:[?*+]|\{[\d,]+\})\??|./gsu;
const QUANTIFIER = /^(?:[?*+]|\{(\d+)(,?)(\d*))/;
/** Anchors, backreferences, and the `?` of a group that `TOKEN` does not know. */
const IRREGULAR = /^(?:[$^?]|\\[bBk1-9])/;

/**
 * The terms of an expression of the form `/^…$/u`, or `undefined` if it says more than a pattern of XSD can.
 * A lookahead is understood where it narrows one character, which is how a class subtraction is written.
 */
export function parsePattern({ source, flags }: Pick<RegExp, 'source' | 'flags'>): Term | undefined {
  const tokens: string[] = source.match(TOKEN)!;
  if (flags !== 'u' || tokens.shift() !== '^' || tokens.pop() !== '$') return undefined;
  let at = 0;
  let isRegular = true;

  function sequence(): Term {
    const terms: Term[] = [];
    while (at < tokens.length && tokens[at] !== '|' && tokens[at] !== ')') terms.push(repeated(atom()));
    return terms.length === 1 ? terms[0] : { kind: 'sequence', terms };
  }

  function branches(): Term[] {
    const terms = [sequence()];
    while (tokens[at++] === '|') terms.push(sequence());
    return terms;
  }

  function atom(): Term {
    const token = tokens[at++] ?? '$';
    if (IRREGULAR.test(token) || token === ')' || token === '|') isRegular = false;
    if (token[0] !== '(') return { kind: 'character', source: token };
    const terms = branches();
    if (token !== '(?=' && token !== '(?!') return terms.length === 1 ? terms[0] : { kind: 'choice', terms };
    const narrowed = atom();
    if (QUANTIFIER.test(tokens[at] ?? '')) isRegular = false;
    return { kind: 'character', source: `${token}${terms.map(sourceOf).join('|')})${sourceOf(narrowed)}` };
  }

  function sourceOf(term: Term): string {
    if (term.kind === 'character') return term.source;
    isRegular = false;
    return '';
  }

  function repeated(term: Term): Term {
    const [sign, least, comma, most] = QUANTIFIER.exec(tokens[at] ?? '') ?? [];
    if (!sign) return term;
    at++;
    const min = least ? Number(least) : sign === '+' ? 1 : 0;
    const max = sign === '?' ? 1 : least && !comma ? min : most ? Number(most) : Infinity;
    return { kind: 'repeat', term, min, max };
  }

  const whole = sequence();
  return isRegular && at === tokens.length ? whole : undefined;
}
