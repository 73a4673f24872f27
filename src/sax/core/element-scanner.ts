import { addDefaults, normalizeAttributes } from '../../dtd/attribute-lists';
import { Fault } from '../../errors/fault';
import { limitFault } from '../../input/limits';
import { isSpace } from '../../xml/characters';
import type { XmlAttribute } from '../../xml/nodes';
import type { CoreOptions } from './core-options';
import { ReferenceScanner } from './reference-scanner';
import { END_OF_CHUNK, State } from './saxes';
import type { Sink } from './sink';

const NO_ATTRIBUTES: XmlAttribute[] = [];
/** Up to this many attributes, comparing every pair is faster than a set. */
const FEW_ATTRIBUTES = 8;

/** Adds tags to the scanner: their nesting, attributes and namespaces. */
export abstract class ElementScanner extends ReferenceScanner {
  /** The name of the root element or, before that, of the DOCTYPE. */
  rootName: string | undefined;
  protected readonly openLines: number[] = [];
  private tagName = '';
  private attributes = NO_ATTRIBUTES;

  constructor(
    protected readonly sink: Sink,
    options: CoreOptions,
  ) {
    super(options);
    this.pushAttrib = this.addAttribute;
  }

  /** Announces the document, unless its declaration has. */
  protected abstract startDocument(): void;

  protected override sOpenTag(): void {
    const code = this.captureNameChars();
    if (code === END_OF_CHUNK) return;
    this.checkName(this.name);
    this.tagName = this.detach(this.name);
    this.name = '';
    if (this.openNames.length === 0) this.startRoot();
    if (code === 0x3e) this.openTag();
    else if (code === 0x2f) this.state = State.openTagSlash;
    else if (isSpace(code)) this.state = State.attribute;
    else this.fail('disallowed character in tag name.');
  }

  protected override openTag(): void {
    this.startElement();
    this.mark(0);
  }

  protected override openSelfClosingTag(): void {
    this.startElement();
    this.endElement();
  }

  protected override sCloseTag(): void {
    const { openNames } = this;
    if (
      this.name !== '' ||
      openNames.length === this.entityFloor ||
      !this.takeEndTag(openNames[openNames.length - 1])
    )
      return super.sCloseTag();
    this.state = State.text;
    this.endElement();
  }

  protected override closeTag(): void {
    const { name, openNames } = this;
    this.name = '';
    this.state = State.text;
    if (openNames.length === this.entityFloor || name !== openNames[openNames.length - 1])
      this.mismatch(name);
    this.endElement();
  }

  private startRoot(): void {
    if (this.sawRoot)
      throw new Fault('syntax', `a document has one root element, but <${this.tagName}> follows it`);
    this.sawRoot = true;
    this.rootName = this.tagName;
    this.startDocument();
  }

  private addAttribute(name: string, value: string): void {
    this.checkName(name);
    this.checkText(value);
    const attribute: XmlAttribute = [this.detach(name), this.detach(value)];
    if (this.attributes === NO_ATTRIBUTES) this.attributes = [attribute];
    else this.attributes.push(attribute);
    if (this.attributes.length > this.limits.attributes) throw limitFault('attributes', this.limits);
  }

  private startElement(): void {
    const { tagName, limits } = this;
    let { attributes } = this;
    this.attributes = NO_ATTRIBUTES;
    this.state = State.text;
    if (attributes.length > 1) attributes = this.withoutDuplicates(attributes);
    if (this.doctype) attributes = this.asDeclared(attributes);
    const at = this.ended(0);
    if (this.openNames.length >= limits.depth) throw limitFault('depth', limits);
    this.openNames.push(tagName);
    this.openLines.push(at.line);
    if (this.options.namespaces) at.scope.open(tagName, attributes);
    this.sink.startElement(tagName, attributes, at);
  }

  private endElement(): void {
    const { openNames } = this;
    const at = this.ended(0);
    this.sink.endElement(openNames[openNames.length - 1], at);
    if (this.options.namespaces) at.scope.close();
    openNames.pop();
    this.openLines.pop();
    this.closedRoot = openNames.length === 0;
    this.mark(0);
  }

  private withoutDuplicates(attributes: XmlAttribute[]): XmlAttribute[] {
    if (attributes.length <= FEW_ATTRIBUTES && !hasDuplicate(attributes)) return attributes;
    const seen = new Set<string>();
    return attributes.filter(([name]) => {
      if (!seen.has(name)) return seen.add(name);
      if (this.options.read.duplicateAttributes === 'first') return false;
      throw new Fault(
        'syntax',
        `duplicate attribute ${name} on <${this.tagName}>; to keep the first, set duplicateAttributes: 'first'`,
      );
    });
  }

  private asDeclared(given: XmlAttribute[]): XmlAttribute[] {
    const list = this.dtd.attributeLists.get(this.tagName);
    if (!list) return given;
    const attributes = [...given];
    normalizeAttributes(list, attributes);
    this.entities.documentRead = this.offset;
    if (this.options.read.defaultAttributes !== false) addDefaults(list, attributes, this.entities);
    if (attributes.length > this.limits.attributes) throw limitFault('attributes', this.limits);
    return attributes;
  }

  private mismatch(name: string): never {
    this.checkName(name);
    if (this.openNames.length === this.entityFloor)
      throw new Fault('syntax', `the end tag </${name}> has no start tag`);
    const open = this.openNames.at(-1)!;
    const hint = open.toLowerCase() === name.toLowerCase() ? '; names are case-sensitive' : '';
    throw new Fault(
      'syntax',
      `the end tag </${name}> does not match <${open}> of line ${this.openLines.at(-1)}${hint}`,
    );
  }
}

function hasDuplicate(attributes: XmlAttribute[]): boolean {
  for (let i = 1; i < attributes.length; i++) {
    for (let k = 0; k < i; k++) if (attributes[i][0] === attributes[k][0]) return true;
  }
  return false;
}
