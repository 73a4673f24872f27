import { automaton } from './automaton';
import { parsePattern, type Term } from './syntax';

type Test = (text: string) => boolean;

/** `RegExp` is faster, and is used while its worst case is within these. The second also bounds its stack. */
const STEPS_PER_CHARACTER = 256;
const STEPS = 500_000;

/**
 * Tests texts against an expression. One that the generator could have written takes time linear in the text, and a
 * bounded stack. Any other is left to `RegExp`.
 */
export function matcher(expression: RegExp): Test {
  const term = parsePattern(expression);
  // Unlike `test`, `search` keeps no state in an expression that has the g flag.
  if (!term) return (text) => text.search(expression) >= 0;
  let linear: Test | undefined;
  // A bit for each power of two that the lengths have been below: whether it has been weighed, and was too costly.
  let weighed = 0;
  let costly = 0;
  return (text) => {
    const bit = (1 << (32 - Math.clz32(text.length | 15))) >>> 0;
    if ((weighed & bit) === 0) {
      const { ways, steps } = worstCase(term, bit);
      if (!(ways + steps <= Math.min(STEPS_PER_CHARACTER * bit, STEPS))) costly |= bit;
      weighed |= bit;
    }
    return (costly & bit) === 0 ? expression.test(text) : (linear ??= automaton(term))(text);
  };
}

interface Cost {
  /** How often backtracking can come out of a term, to try what follows. */
  ways: number;
  /** How many steps it takes inside the term to find all of those. */
  steps: number;
}

/** Upper bounds for a text of at most `length` characters. */
function worstCase(term: Term, length: number): Cost {
  if (term.kind === 'character') return { ways: 1, steps: 1 };
  if (term.kind === 'repeat') {
    const { ways, steps } = worstCase(term.term, length);
    // Past the minimum, each round must take a character.
    const rounds = Math.min(term.max, term.min + length);
    const paths = ways ** rounds;
    return { ways: (rounds - term.min + 1) * paths, steps: 1 + rounds * steps * paths };
  }
  const parts = term.terms.map((each) => worstCase(each, length));
  return term.kind === 'choice'
    ? parts.reduce((a, b) => ({ ways: a.ways + b.ways, steps: a.steps + b.steps }))
    : parts.reduce((a, b) => ({ ways: a.ways * b.ways, steps: a.steps + a.ways * b.steps }), {
        ways: 1,
        steps: 1,
      });
}
