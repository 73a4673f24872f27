import { limitFault } from '../../input/limits';
import type { Cursor } from '../../sax/core/sink';
import { referenceTo } from '../../write/output/escape';
import { findForbidden, PREDEFINED_ENTITIES, referencedCharacter } from '../../xml/characters';
import { copyString } from '../../xml/copy-string';
import type { XmlAttribute } from '../../xml/nodes';
import type { DecodeContext } from '../context';
import type { Frame } from '../frames/frame';
import { OuterPrefixes } from '../frames/outer-prefixes';
import type { Tape } from './tape';

const ATTRIBUTE = /=\s*(?:"[^"]*"|'[^']*')/g;

const escape = (text: string, special: RegExp): string => text.replace(special, referenceTo);

const attributeText = ([name, value]: XmlAttribute): string => ` ${name}="${escape(value, /[&<"\t\n\r]/g)}"`;

/**
 * Gives an element's content as XML text. Each token is taken as it was written, unless that would not stand on its own,
 * as with a DTD's entity or something repaired: then it is written anew from its value.
 */
export class RawFrame implements Frame {
  private readonly tape: Tape;
  private readonly start: number;
  private readonly uri: string;
  private readonly parts: string[] = [];
  private length = 0;
  /** For each open element, its name, or `undefined` if its start tag has closed it. */
  private readonly openNames: (string | undefined)[] = [];
  private readonly prefixes = new OuterPrefixes();
  /** The part that is the start tag of the outermost open element. */
  private outermost = 0;

  constructor(
    context: DecodeContext,
    at: Cursor,
    private readonly done: (text: string, at: Cursor) => void,
  ) {
    this.tape = context.tape;
    this.tape.hold();
    this.start = at.start;
    this.uri = at.scope.uriAsWritten;
  }

  open(name: string, attributes: readonly XmlAttribute[], at: Cursor): Frame {
    const source = this.sourceOf(at, true);
    const isWhole = source !== undefined && (source.match(ATTRIBUTE)?.length ?? 0) === attributes.length;
    const tag = isWhole ? source : `<${name}${attributes.map(attributeText).join('')}>`;
    if (this.openNames.length === 0) this.outermost = this.parts.length;
    this.openNames.push(tag.endsWith('/>') ? undefined : name);
    this.prefixes.open(name, attributes);
    this.add(tag, at);
    return this;
  }

  text(text: string, at: Cursor): void {
    let source = this.sourceOf(at, false);
    // An element that came in one step has a cursor that spans its tags.
    if (at.start === this.start) source = source?.replace(/^<(?:[^>"']|"[^"]*"|'[^']*')*?>|<[^<]*$/g, '');
    const standsAlone = source !== undefined && (source.startsWith('<') || needsNoDtd(source));
    if (this.openNames.length > 0) this.prefixes.useNamesIn(text);
    this.add(standsAlone ? source! : escape(text, /[&<>\r]/g), at);
  }

  comment(text: string, at: Cursor): void {
    this.add(this.sourceOf(at, false) ?? `<!--${text}-->`, at);
  }

  processingInstruction(target: string, data: string, at: Cursor): void {
    this.add(this.sourceOf(at, false) ?? `<?${target}${data && ' '}${data}?>`, at);
  }

  close(at: Cursor): void {
    if (this.openNames.length === 0) {
      this.tape.release();
      return this.done(copyString(this.parts.join('')), at);
    }
    const name = this.openNames.pop();
    const source = name === undefined ? '' : this.sourceOf(at, false);
    this.add(source === '' || source?.startsWith('</') ? source : `</${name}>`, at);
    this.prefixes.close();
    if (this.openNames.length > 0) return;

    // Names without a prefix are taken to be in the namespace of the element around them.
    const declarations = this.prefixes
      .take(at.scope)
      .filter(([key, uri]) => key !== 'xmlns' || uri !== this.uri);
    const added = declarations.map(attributeText).join('');
    this.parts[this.outermost] = this.parts[this.outermost].replace(/^<[^\s/>]+/, (start) => start + added);
    this.count(added, at);
    // One long namespace could be copied onto any number of short elements, as an entity could.
    at.allowance.expand(added.length, 'the namespace declarations of raw values');
  }

  private sourceOf(at: Cursor, hasReferences: boolean): string | undefined {
    if (at.start < 0 || at.inEntity) return undefined;
    const source = this.tape.slice(at.start, at.end);
    return findForbidden(source) < 0 && (!hasReferences || needsNoDtd(source)) ? source : undefined;
  }

  private add(part: string, at: Cursor): void {
    this.parts.push(part);
    this.count(part, at);
  }

  private count(part: string, { limits }: Cursor): void {
    this.length += part.length;
    if (this.length > limits.textLength) throw limitFault('textLength', limits);
  }
}

function needsNoDtd(source: string): boolean {
  for (const [, name] of source.matchAll(/&(?:(#?\w+);)?/g))
    if (name === undefined || !(PREDEFINED_ENTITIES.has(name) || referencedCharacter(name))) return false;
  return true;
}
