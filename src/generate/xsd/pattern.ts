import { PatternReader } from '../../converters/pattern/pattern-reader';

/**
 * The regular expression for a text that matches one of some XSD patterns. It throws if one is malformed.
 * https://www.w3.org/TR/xmlschema-2/#regexs
 */
export function translatePatterns(patterns: readonly string[]): RegExp {
  const branches = patterns.flatMap((pattern) => new Translator(pattern).whole());
  return new RegExp(branches.length > 1 ? `^(?:${branches.join('|')})$` : `^${branches[0]}$`, 'u');
}

class Translator extends PatternReader {
  whole(): string[] {
    const branches = this.branches();
    if (this.rest !== '') throw new Error('a ) has no (');
    return branches;
  }

  private branches(): string[] {
    const branches = [''];
    while (this.rest !== '' && this.rest[0] !== ')') {
      if (this.take(/^\|/)) branches.push('');
      else branches[branches.length - 1] += this.atom() + (this.take(/^(?:[?*+]|\{\d+(?:,\d*)?\})/) ?? '');
    }
    return branches;
  }

  private atom(): string {
    if (this.take(/^\(/)) {
      const inner = this.branches().join('|');
      if (!this.take(/^\)/)) throw new Error('a ( is not closed');
      return `(?:${inner})`;
    }
    return this.character();
  }
}
