import type { Entities } from '../../../dtd/entities';
import { describeCharacter, shorten } from '../../../errors/describe';
import type { FaultPlace } from '../../../errors/fault';
import { bounded } from '../../../errors/xml-issue';
import { findForbidden, isHighSurrogate, referencedCharacter, referencedCode } from '../../../xml/characters';
import { isName, localOf } from '../../../xml/names';
import type { Dispatcher } from '../dispatcher';
import type { SaxesAdapter } from './saxes-adapter';
import type { SaxesTokens } from './saxes-tokens';

/** https://www.w3.org/TR/xml11/#NT-RestrictedChar */
const RESTRICTED_IN_XML_11 = /[\x7F-\x84\x86-\x9F]/;

const asReferences = (text: string): string => [...text].map((one) => `&#${one.codePointAt(0)};`).join('');

/** Carries out the `repair` option: tells what to read in place of a fault, warns of it, and tells the sink how to write it. */
export class Repairs {
  /** The last character of the text that was kept, apart from the `&` of a reference that is being read. */
  private previous = '';
  /** A reference to the first half of a surrogate pair, until it is known whether the second follows. */
  private half: { name: string; place: FaultPlace } | undefined;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly tokens: SaxesTokens,
    private readonly lane: { readonly saxes: SaxesAdapter },
  ) {}

  /** The index of the first character that the document may not hold, or -1. */
  findForbidden(slice: string): number {
    const index = findForbidden(slice);
    const restricted = this.dispatcher.isXml11 ? slice.search(RESTRICTED_IN_XML_11) : -1;
    return restricted >= 0 && (index < 0 || restricted < index) ? restricted : index;
  }

  /** Comes when saxes takes over, and has not seen what stands before. */
  startToken(): void {
    this.previous = '';
  }

  /** Comes before saxes reads a slice. */
  willRead(slice: string): void {
    if (slice !== '&') this.dropHalf();
  }

  hasRead(slice: string): void {
    this.previous = slice.at(this.lane.saxes.phase === 'reference' ? -2 : -1) ?? this.previous;
  }

  /** Passes over a forbidden character. */
  character(character: string, offset: number): void {
    const { saxes } = this.lane;
    const place = { line: saxes.line, column: saxes.column + 1, offset };
    const problem = `the character ${describeCharacter(character.charCodeAt(0))} is not allowed in XML`;
    this.dropHalf();
    if (saxes.mayEndRemark) {
      // What stands around it must not join to `--` or `?>`.
      saxes.write((this.previous = ' '));
      return this.report(`${problem}, and was read as a space`, place, 1, ' ');
    }
    saxes.skipCharacter();
    this.drop(problem, place, 1);
  }

  /** The text for an `&` and the name after it, which are no reference. */
  ampersand(name: string, place: FaultPlace): string {
    this.dropHalf();
    this.previous = ';';
    this.report('a bare & was read as text', place, 1, '&amp;');
    return `&${name}`;
  }

  /** The text for `&name;`, if that needs repair. */
  reference(name: string, place: FaultPlace, entities: Entities): string | undefined {
    const code = referencedCode(name);
    const { half } = this;
    if (half && code !== undefined && code >= 0xdc00 && code <= 0xdfff) {
      const joined = String.fromCharCode(referencedCode(half.name)!, code);
      const pair = `&${half.name};&${name};`;
      this.half = undefined;
      this.previous = ';';
      const message = `${shorten(pair)} is a surrogate pair, and was read as one character`;
      this.report(message, half.place, pair.length, asReferences(joined));
      return joined;
    }
    this.dropHalf();
    if (code !== undefined && referencedCharacter(name) === undefined) {
      if (isHighSurrogate(code)) this.half = { name, place };
      else this.dropReference(name, place);
      return '';
    }
    this.previous = ';';
    if (code !== undefined) return undefined;
    if (!isName(name)) return `${this.ampersand(name, place)};`;

    const html = entities.fromHtml(name);
    if (html === undefined) return undefined;
    const isExpected = this.dispatcher.options.read.entities === 'html';
    const message = isExpected ? undefined : `&${name}; is not declared, and was read as in HTML`;
    this.report(message, place, name.length + 2, asReferences(html));
    return html;
  }

  private dropHalf(): void {
    const { half } = this;
    this.half = undefined;
    if (half) this.dropReference(half.name, half.place);
  }

  private dropReference(name: string, place: FaultPlace): void {
    this.drop(`&${shorten(name)}; does not refer to a character that XML allows`, place, name.length + 2);
  }

  /** When it is written, what stood around the gap must not join to `]]>` or to one line end. */
  private drop(problem: string, place: FaultPlace, length: number): void {
    const { previous } = this;
    const message = `${problem}, and was dropped`;
    this.previous = '';
    if (previous !== ']') return this.report(message, place, length, previous === '\r' ? '\n' : '');
    const { phase } = this.lane.saxes;
    if (phase === 'cdata') this.report(message, place, length, ']]><![CDATA[');
    else if (phase === 'markup' || this.tokens.tag) this.report(message, place, length, '');
    else this.report(message, { ...place, offset: place.offset - 1 }, length + 1, '&#93;');
  }

  private report(message: string | undefined, place: FaultPlace, length: number, text: string): void {
    const { dispatcher } = this;
    const { line, column, offset } = place;
    const { onWarning } = dispatcher.options.read;
    dispatcher.repaired({ start: offset, end: offset + length, text });
    if (!onWarning || message === undefined) return;
    const { tag } = this.tokens;
    const path =
      dispatcher.path + (tag ? `/${tag.local}/@${dispatcher.detach(localOf(this.lane.saxes.name))}` : '');
    onWarning(
      bounded({ code: 'syntax', message: dispatcher.detach(message), path, property: '', line, column }),
    );
  }
}
