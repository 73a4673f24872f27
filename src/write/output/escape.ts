import { describeCharacter, describeValue } from '../../errors/describe';
import { findForbidden } from '../../xml/characters';
import { Unwritable } from './unwritable';

const NON_ASCII = /[^\0-\x7F]+/gu;
const NAMED: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

export const referenceTo = (character: string): string =>
  NAMED[character] ?? `&#${character.codePointAt(0)};`;

/** Each finds what has to be escaped, and what XML may not be able to hold. Most text has neither. */
const IN_TEXT = /[&<>\0-\x08\x0B-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/g;
const IN_QUOTES = /[&<>"\0-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/g;
const IN_APOSTROPHES = /[&<>'\0-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/g;

/** By character code. */
const REFERENCES = Array.from({ length: 0x40 }, (_, code) => String.fromCharCode(code)).map((character) =>
  '&<>"\'\t\n\r'.includes(character) ? referenceTo(character) : undefined,
);

export function checkCharacters(text: string): void {
  if (typeof text !== 'string') throw new Unwritable(`expected a string, but got ${describeValue(text)}`);
  const index = findForbidden(text);
  if (index >= 0)
    throw new Unwritable(
      `the character ${describeCharacter(text.charCodeAt(index))} cannot be written in XML`,
    );
}

/** Escapes text so that it reads back the same, for a document in Unicode or in a legacy encoding. */
export class Escaper {
  /** Finds runs of what a legacy encoding lacks. */
  private readonly lacking: RegExp;

  /** `beyondAscii` is what a legacy encoding is known to have. */
  constructor(
    readonly isLegacy: boolean,
    beyondAscii?: Iterable<string>,
  ) {
    this.lacking = beyondAscii ? new RegExp(`[^\\0-\\x7F${[...beyondAscii].join('')}]+`, 'gu') : NON_ASCII;
  }

  text(text: string): string {
    return this.escape(text, IN_TEXT);
  }

  attribute(value: string, quote = '"'): string {
    return this.escape(value, quote === '"' ? IN_QUOTES : IN_APOSTROPHES);
  }

  /** What a section cannot hold stands between two sections. */
  cdata(text: string): string {
    checkCharacters(text);
    const outside = this.isLegacy ? new RegExp(`(?:\\r|${this.lacking.source})+`, 'gu') : /\r+/g;
    const inside = text
      .replaceAll(']]>', ']]]]><![CDATA[>')
      .replace(outside, (run) => `]]>${[...run].map(referenceTo).join('')}<![CDATA[`);
    return `<![CDATA[${inside}]]>`;
  }

  /** Whether text that is already markup can go into the document. */
  canHold(markup: string): boolean {
    return !this.isLegacy || markup.search(this.lacking) < 0;
  }

  /** Names, comments and instructions have no references. */
  literal(text: string): string {
    const found = this.isLegacy ? text.match(this.lacking) : null;
    if (found)
      throw new Unwritable(
        `"${[...found[0]][0]}" cannot be written in a name, comment or instruction of a document in a legacy encoding`,
      );
    return text;
  }

  /** Text with references for what the encoding lacks, each run of them between `before` and `after`. */
  references(text: string, before = '', after = ''): string {
    return text.replace(this.lacking, (run) => before + [...run].map(referenceTo).join('') + after);
  }

  private escape(text: string, special: RegExp): string {
    special.lastIndex = 0;
    const escaped = special.test(text) ? escapeMatches(text, special) : text;
    return this.isLegacy ? this.references(escaped) : escaped;
  }
}

/** Goes on from the first match of `special`. This is several times as fast as `replace` with a function. */
function escapeMatches(text: string, special: RegExp): string {
  let escaped = '';
  let copied = 0;
  let isChecked = false;
  do {
    const index = special.lastIndex - 1;
    const code = text.charCodeAt(index);
    const reference = code < REFERENCES.length ? REFERENCES[code] : undefined;
    if (reference !== undefined) {
      escaped += text.slice(copied, index) + reference;
      copied = index + 1;
    } else if (!isChecked) {
      checkCharacters(text);
      isChecked = true;
    }
  } while (special.test(text));
  return escaped + text.slice(copied);
}

export const UNICODE = new Escaper(false);

export function isLegacyEncoding(encoding: string | undefined): boolean {
  return encoding !== undefined && !/^(utf|ucs)/i.test(encoding);
}
