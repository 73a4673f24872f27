import { NAME_CHARACTERS, NAME_START_CHARACTERS } from '../../xml/names';
import { blockRanges } from './unicode-blocks';

/** Some characters as the inside of a class, or all but those. */
interface CharacterSet {
  inside: string;
  isNegated: boolean;
}

/** The escapes for sets, whose capital letters mean the opposite. */
const SETS = new Map<string, CharacterSet>([
  ['s', { inside: ' \\t\\n\\r', isNegated: false }],
  ['i', { inside: NAME_START_CHARACTERS, isNegated: false }],
  ['c', { inside: NAME_CHARACTERS, isNegated: false }],
  ['d', { inside: '\\p{Nd}', isNegated: false }],
  ['w', { inside: '\\p{P}\\p{Z}\\p{C}', isNegated: true }],
]);
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** Reads the parts that the patterns of XSD and of XPath share. It throws if one is malformed. */
export class PatternReader {
  constructor(protected rest: string) {}

  /** The source of a regular expression for the one character that comes next in the pattern. */
  protected character(): string {
    if (this.take(/^\[/)) return this.characterClass();
    if (this.take(/^\./)) return '[^\\n\\r]';
    if (/^[?*+]/.test(this.rest)) throw new Error(`a ${this.rest[0]} has nothing to repeat`);
    const item = this.item();
    return typeof item === 'string' ? escape(item, /[$()*+./?[\\\]^{|}]/) : classOf(item);
  }

  /** JavaScript's classes cannot nest without the `v` flag, which needs a newer target than most projects have. */
  private characterClass(): string {
    const isNegated = this.take(/^\^/) !== undefined;
    let inside = '';
    const others: string[] = [];
    while (!/^(?:\]|-\[)/.test(this.rest)) {
      const item = this.item();
      if (typeof item === 'string') inside += this.range(item);
      else if (item.isNegated) others.push(classOf(item));
      else inside += item.inside;
    }
    const either = [...(inside ? [`[${inside}]`] : []), ...others].join('|');
    let source = classOf({ inside, isNegated });
    if (others.length > 0) source = isNegated ? `(?:(?!${either})[^])` : `(?:(?=${either})[^])`;
    if (this.take(/^-\[/)) source = `(?:(?!${this.characterClass()})${source})`;
    if (!this.take(/^\]/)) throw new Error('a [ is not closed');
    return source;
  }

  private range(first: string): string {
    const last = this.take(/^-(?![[\]]|-\[)/) ? this.item() : undefined;
    if (typeof last === 'object') throw new Error('a range ends in a set of characters');
    return [first, ...(last ?? [])].map((end) => escape(end, /[-/[\\\]^]/)).join('-');
  }

  /** One character, or the set that an escape stands for. */
  private item(): string | CharacterSet {
    const property = this.take(/^\\[pP]\{[\w-]+\}/);
    if (property) {
      const name = property.slice(3, -1);
      if (!name.startsWith('Is')) return { inside: property, isNegated: false };
      const inside = blockRanges(name.slice(2));
      if (inside === '') throw new Error(`${name} is no Unicode block of XSD 1.0`);
      return { inside, isNegated: property[1] === 'P' };
    }
    const text = this.take(/^\\?[^]/u);
    if (text === undefined || text === '\\') throw new Error('it ends too early');
    if (text[0] !== '\\') return text;
    const letter = text.slice(1);
    const set = SETS.get(letter.toLowerCase());
    if (set) return { inside: set.inside, isNegated: set.isNegated === SETS.has(letter) };
    if (/\w/.test(letter) && !CONTROLS[letter]) throw new Error(`${text} is no escape of XSD`);
    return CONTROLS[letter] ?? letter;
  }

  protected take(expected: RegExp): string | undefined {
    const taken = expected.exec(this.rest)?.[0];
    this.rest = this.rest.slice(taken?.length);
    return taken;
  }
}

function classOf({ inside, isNegated }: CharacterSet): string {
  return !isNegated && /^\\[pP]\{\w+\}$/.test(inside) ? inside : `[${isNegated ? '^' : ''}${inside}]`;
}

function escape(character: string, special: RegExp): string {
  if (special.test(character)) return `\\${character}`;
  const isVisible = character === ' ' || !/[\p{C}\p{Z}\p{M}]/u.test(character);
  return isVisible ? character : `\\u{${character.codePointAt(0)!.toString(16).toUpperCase()}}`;
}
