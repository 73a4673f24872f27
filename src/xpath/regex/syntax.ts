import { PatternReader } from '../../converters/pattern/pattern-reader';

/** A part of a pattern. A character is the source of a regular expression that takes exactly one. */
export type Term =
  | { kind: 'character'; source: string }
  | { kind: 'start' | 'end' }
  | { kind: 'sequence' | 'choice'; terms: Term[] }
  | { kind: 'group'; term: Term; group: number }
  | { kind: 'reference'; group: number }
  | { kind: 'repeat'; term: Term; min: number; max: number; isLazy: boolean };

/** Reads a pattern of XPath, and throws if it is malformed. https://www.w3.org/TR/xquery-operators/#regex-syntax */
export class PatternParser extends PatternReader {
  /** For each group so far, whether it is closed. Group 0 is the whole match. */
  readonly groups = [false];

  constructor(
    pattern: string,
    private readonly flags: string,
  ) {
    super(flags.includes('x') ? withoutSpaces(pattern) : pattern);
  }

  whole(): Term {
    const term = this.choice();
    if (this.rest !== '') throw new Error('a ) has no (');
    return { kind: 'group', term, group: 0 };
  }

  private choice(): Term {
    const branches: Term[] = [];
    do {
      const terms: Term[] = [];
      while (/^[^|)]/.test(this.rest)) terms.push(this.repeated(this.atom()));
      branches.push({ kind: 'sequence', terms });
    } while (this.take(/^\|/));
    return { kind: 'choice', terms: branches };
  }

  private repeated(term: Term): Term {
    const sign = this.take(/^(?:[?*+]|\{\d+(?:,\d*)?\})/);
    if (!sign) return term;
    const counts = { '?': '0,1', '*': '0,', '+': '1,' }[sign] ?? sign.slice(1, -1);
    const [min, max = min] = counts.split(',').map((count) => (count ? Number(count) : Infinity));
    if (max < min) throw new Error(`${sign} counts down`);
    return { kind: 'repeat', term, min, max, isLazy: Boolean(this.take(/^\?/)) };
  }

  private atom(): Term {
    const { groups } = this;
    if (this.take(/^\^/)) return { kind: 'start' };
    if (this.take(/^\$/)) return { kind: 'end' };
    if (this.flags.includes('s') && this.take(/^\./)) return { kind: 'character', source: '[^]' };
    if (/^[{}\]]/.test(this.rest)) throw new Error(`a ${this.rest[0]} needs a \\ before it`);
    const reference = this.take(/^\\[1-9]/);
    if (reference) {
      let group = Number(reference[1]);
      while (/^\d/.test(this.rest) && 10 * group + Number(this.rest[0]) < groups.length)
        group = 10 * group + Number(this.take(/^\d/));
      if (!groups[group]) throw new Error(`\\${group} does not follow its group`);
      return { kind: 'reference', group };
    }
    // Groups that do not capture came with XPath 3, but rule sets use them because Saxon takes them.
    const opening = this.take(/^\((?:\?:)?/);
    if (!opening) return { kind: 'character', source: this.character() };
    const group = opening === '(' ? groups.push(false) - 1 : 0;
    const term = this.choice();
    if (!this.take(/^\)/)) throw new Error('a ( is not closed');
    if (group === 0) return term;
    groups[group] = true;
    return { kind: 'group', term, group };
  }
}

/** Spaces stay inside a class. */
function withoutSpaces(pattern: string): string {
  let depth = 0;
  return pattern.replace(/\\[ \t\r\n]*[^]|[^]/g, (part) => {
    depth += part === '[' ? 1 : part === ']' ? -1 : 0;
    return depth > 0 ? part : part.replace(/[ \t\r\n]/g, '');
  });
}
