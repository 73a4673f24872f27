import { describeCharacter, describeValue } from '../../errors/describe';
import { findForbidden } from '../../xml/characters';
import { Unwritable } from './unwritable';

/** Most text has nothing to escape or refuse, and one test shows it. */
const SUSPECT = /[^\x20\x21\x23-\x25\x27-\x3B\x3D\x3F-\uD7FF]/;
const NON_ASCII = /[^\0-\x7F]/u;
const NAMED: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

const referenceTo = (character: string): string => NAMED[character] ?? `&#${character.codePointAt(0)};`;

export function checkCharacters(text: string): void {
  if (typeof text !== 'string') throw new Unwritable(`expected a string, but got ${describeValue(text)}`);
  const index = SUSPECT.test(text) ? findForbidden(text) : -1;
  if (index >= 0)
    throw new Unwritable(
      `the character ${describeCharacter(text.charCodeAt(index))} cannot be written in XML`,
    );
}

/** Escapes text so that it reads back the same, for a document in Unicode or in a legacy encoding. */
export class Escaper {
  constructor(readonly isAsciiOnly: boolean) {}

  text(text: string): string {
    return this.escape(text, /[&<>\r]/g);
  }

  attribute(value: string, quote = '"'): string {
    return this.escape(value, quote === '"' ? /[&<>"\t\n\r]/g : /[&<>'\t\n\r]/g);
  }

  /** What a section cannot hold stands between two sections. */
  cdata(text: string): string {
    checkCharacters(text);
    const outside = this.isAsciiOnly ? /[^\0-\x0C\x0E-\x7F]+/gu : /\r+/g;
    const inside = text
      .replaceAll(']]>', ']]]]><![CDATA[>')
      .replace(outside, (run) => `]]>${[...run].map(referenceTo).join('')}<![CDATA[`);
    return `<![CDATA[${inside}]]>`;
  }

  /** Names, comments and instructions have no references. */
  literal(text: string): string {
    const found = this.isAsciiOnly ? NON_ASCII.exec(text) : null;
    if (found)
      throw new Unwritable(
        `"${found[0]}" cannot be written in a name, comment or instruction of a document in a legacy encoding`,
      );
    return text;
  }

  private escape(text: string, special: RegExp): string {
    let escaped = text;
    if (SUSPECT.test(text)) {
      checkCharacters(text);
      escaped = text.replace(special, referenceTo);
    }
    return this.isAsciiOnly ? escaped.replace(/[^\0-\x7F]/gu, referenceTo) : escaped;
  }
}

export function isLegacyEncoding(encoding: string | undefined): boolean {
  return encoding !== undefined && !/^(utf|ucs)/i.test(encoding);
}
