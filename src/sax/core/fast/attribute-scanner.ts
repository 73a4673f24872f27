import type { XmlAttribute } from '../../../xml/nodes';
import type { Dispatcher } from '../dispatcher';
import { NO_ATTRIBUTES } from '../tag-attributes';
import { Byte, BYTES } from './byte-window';
import { type CharacterScanner, Run, Scan } from './character-scanner';

const bytes = BYTES;

/** Scans the attributes of start tags for the fast lane. */
export class AttributeScanner {
  /** Those of the last tag, and whether any has a qualified name. */
  found = NO_ATTRIBUTES;
  hasQualified = false;

  constructor(private readonly dispatcher: Dispatcher) {}

  /** Scans a start tag after its name, and gives the index of its `>`. */
  scan(scanner: CharacterScanner, start: number): number {
    const { dispatcher } = this;
    let attributes = NO_ATTRIBUTES;
    this.hasQualified = false;
    for (let after = start; ;) {
      let i = scanner.spaces(after);
      if (bytes[i] === Byte.slash && bytes[++i] !== Byte.greaterThan) return Scan.declined;
      if (bytes[i] === Byte.greaterThan) {
        this.found = attributes;
        return i;
      }
      if (i === after || attributes.length + 1 > dispatcher.limits.attributes) return Scan.declined;
      if ((i = this.attribute(scanner, i)) === Scan.declined) return Scan.declined;
      const { text, isQualified } = scanner.found!;
      const attribute: XmlAttribute = [text, dispatcher.detach(scanner.valueUpTo(i))];
      // A push would make room for 17.
      if (attributes.length < 2)
        attributes = attributes.length === 0 ? [attribute] : [attributes[0], attribute];
      else attributes.push(attribute);
      this.hasQualified ||= isQualified;
      after = i + 1;
    }
  }

  /** Scans a name and a value, and gives the index of the closing quote. */
  private attribute(scanner: CharacterScanner, start: number): number {
    let i = scanner.name(start);
    if (i === Scan.declined || bytes[(i = scanner.spaces(i))] !== Byte.equals) return Scan.declined;
    const quote = bytes[(i = scanner.spaces(i + 1))];
    if (quote !== Run.doubleQuoted && quote !== Run.singleQuoted) return Scan.declined;
    const end = scanner.characters(i + 1, quote);
    return end - i - 1 > this.dispatcher.limits.textLength ? Scan.declined : end;
  }
}
