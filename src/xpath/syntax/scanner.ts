import { quote } from '../../errors/describe';
import { NCNAME_PATTERN } from '../../xml/names';
import { fail } from '../failure';

export interface Token {
  /** A name may hold a prefix and wildcards. */
  readonly kind: 'number' | 'string' | 'name' | 'symbol' | 'end';
  readonly text: string;
  readonly start: number;
}

const NAME = `(?:${NCNAME_PATTERN}|\\*)(?::(?:${NCNAME_PATTERN}|\\*))?`;
const TOKEN = new RegExp(
  `((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)|((?:"[^"]*")+|(?:'[^']*')+)|(${NAME})|::|//|\\.\\.|[!<>]=|<<|>>|\\|\\||=>|\\(:|[^]`,
  'y',
);
const KINDS = ['number', 'string', 'name'] as const;
const XPATH_3 = ['||', '=>', '!', '#', '{', '?', 'let'];

/** The tokens of an expression, with a place among them. */
export class Scanner {
  private readonly tokens: Token[] = [];
  private index = 0;

  constructor(private readonly source: string) {
    for (let start = 0; start < source.length;) {
      TOKEN.lastIndex = start;
      const [text, ...groups] = TOKEN.exec(source)!;
      const kind = KINDS[groups.findIndex(Boolean)] ?? 'symbol';
      if (text === '"' || text === "'") fail(`the string ${quote(source.slice(start))} is not closed`);
      if (!/^(?:[ \t\r\n]|\(:)$/.test(text)) this.tokens.push({ kind, text, start });
      start = text === '(:' ? afterComment(source, start) : start + text.length;
    }
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? { kind: 'end', text: '', start: this.source.length };
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  sees(...texts: string[]): boolean {
    return texts.every((text, i) => this.peek(i).text === text);
  }

  /** Passes some tokens, if they come next. */
  takes(...texts: string[]): boolean {
    if (!this.sees(...texts)) return false;
    this.index += texts.length;
    return true;
  }

  expect(text: string): void {
    if (!this.takes(text)) this.unexpected(`"${text}"`);
  }

  unexpected(expected: string): never {
    const { kind, text, start } = this.peek();
    if (kind === 'end') fail(`${expected} is expected at the end`);
    const late = this.peek(-1).text === 'let' ? 'let' : text;
    const hint = XPATH_3.includes(late) ? `; ${late} belongs to XPath 3, which is not supported` : '';
    return fail(`${expected} is expected at ${quote(this.source.slice(start))}${hint}`);
  }
}

function afterComment(source: string, start: number): number {
  const marks = /\(:|:\)/g;
  marks.lastIndex = start;
  for (let depth = 0, mark; (mark = marks.exec(source));)
    if ((depth += mark[0] === '(:' ? 1 : -1) === 0) return marks.lastIndex;
  return fail('a comment is not closed');
}
