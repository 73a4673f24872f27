import { messageOf, quote } from '../../errors/describe';
import { Cache, countCached } from '../../xml/cache';
import type { Budget } from '../budget';
import { fail } from '../failure';
import { PatternParser, type Term } from './syntax';

/** The characters that one part of a pattern takes. */
export class Characters {
  /** For ASCII: 0 until it is known, then 1 for no and 2 for yes. */
  private readonly ascii = new Uint8Array(128);

  constructor(private readonly expression: RegExp) {}

  has(code: number): boolean {
    if (code >= 128) return this.expression.test(String.fromCodePoint(code));
    return (this.ascii[code] ||= 1 + Number(this.expression.test(String.fromCharCode(code)))) === 2;
  }
}

/**
 * A `fork` tries `next` and then `other`. `save` notes the offset in a slot, `advanced` goes on only beyond the offset in
 * a slot, and `reference` reads again what lies between two slots.
 */
export class Instruction {
  other: Instruction = this;

  constructor(
    readonly kind: 'character' | 'start' | 'end' | 'fork' | 'save' | 'advanced' | 'reference' | 'match',
    public next: Instruction | undefined,
    /** The slot, or a fork's own number. */
    readonly index = 0,
    readonly characters?: Characters,
  ) {}
}

export interface Program {
  readonly start: Instruction;
  readonly groups: number;
  readonly slots: number;
  readonly forks: number;
  readonly flags: string;
  readonly hasReferences: boolean;
}

/** Counts are written out, so `.{1,1000}` has 2,000. */
const MAX_INSTRUCTIONS = 200_000;
/** What an instruction and a set of characters cost to make, in steps and about in bytes. */
const INSTRUCTION_COST = 50;
const CHARACTERS_COST = 5000;

const programs = new Cache<string, Program>(() => new Map());

/** A document may bring the pattern, so making its program is charged. */
export function programFor(pattern: string, flags: string, budget: Budget): Program {
  if (/[^smix]/.test(flags)) fail(`${quote(flags)} are not flags of a pattern`);
  const key = flags ? `${pattern}\0${flags}` : pattern;
  const known = programs.get(key);
  if (known) return known;
  budget.spend(INSTRUCTION_COST * pattern.length);
  let cost = 0;
  try {
    return programs.set(
      key,
      compile(pattern, flags, (amount) => (cost += amount)),
    );
  } catch (error) {
    return fail(`${quote(pattern)} is not a pattern: ${messageOf(error)}`);
  } finally {
    countCached(cost);
    budget.spend(cost);
  }
}

function compile(pattern: string, flags: string, charge: (cost: number) => number): Program {
  const parser = new PatternParser(pattern, flags);
  const whole = parser.whole();
  const sets = new Map<string, Characters>();
  const facts = {
    groups: parser.groups.length,
    slots: 2 * parser.groups.length,
    forks: 0,
    flags,
    hasReferences: false,
  };

  const fork = (first: Instruction | undefined, second: Instruction): Instruction =>
    Object.assign(new Instruction('fork', first, facts.forks++), { other: second });

  function charactersOf(source: string): Characters {
    // A category keeps its case under the i flag.
    const options = flags.includes('i') && !/^\\[pP]/.test(source) ? 'iu' : 'u';
    if (!sets.has(source) && charge(CHARACTERS_COST))
      sets.set(source, new Characters(new RegExp(`^${source}`, options)));
    return sets.get(source)!;
  }

  function before(next: Instruction, term: Term): Instruction {
    if (charge(INSTRUCTION_COST) > INSTRUCTION_COST * MAX_INSTRUCTIONS) throw new Error('it is too large');
    switch (term.kind) {
      case 'character':
        return new Instruction('character', next, 0, charactersOf(term.source));
      case 'start':
      case 'end':
        return new Instruction(term.kind, next);
      case 'sequence':
        return term.terms.reduceRight(before, next);
      case 'choice':
        return term.terms.map((each) => before(next, each)).reduceRight((rest, first) => fork(first, rest));
      case 'group':
        return new Instruction(
          'save',
          before(new Instruction('save', next, 2 * term.group + 1), term.term),
          2 * term.group,
        );
      case 'reference':
        facts.hasReferences = true;
        return new Instruction('reference', next, 2 * term.group);
      case 'repeat':
        return repeat(next, term);
    }
  }

  function repeat(next: Instruction, { term, min, max, isLazy }: Term & { kind: 'repeat' }): Instruction {
    let start = next;
    if (max === Infinity) {
      start = fork(next, next);
      // A round that takes nothing would never end.
      const slot = term.kind === 'character' ? 0 : facts.slots++;
      const round = before(slot ? new Instruction('advanced', start, slot) : start, term);
      start[isLazy ? 'other' : 'next'] = slot ? new Instruction('save', round, slot) : round;
    } else {
      for (let count = min; count < max; count++)
        start = isLazy ? fork(next, before(start, term)) : fork(before(start, term), next);
    }
    for (let count = 0; count < min; count++) start = before(start, term);
    return start;
  }

  const start = before(new Instruction('match', undefined), whole);
  return { start, ...facts };
}
