import { quote } from '../errors/describe';
import { Fault } from '../errors/fault';
import { limitFault, type Limits } from '../input/limits';
import { isSpace } from '../xml/characters';
import { NAME_PATTERN, NMTOKEN_PATTERN } from '../xml/names';
import { resolveUri } from '../xml/resolve-uri';
import type { Dtd, Entity } from './dtd';
import type { Entities } from './entities';

/** What the parts of the DTD parser share. */
export interface DtdContext {
  dtd: Dtd;
  entities: Entities;
  limits: Limits;
  /** Whether names follow the rules of namespaces. */
  namespaces: boolean;
  base: string | undefined;
  processingInstruction(target: string, data: string): void;
}

/** A text that is being read: the doctype itself, or an entity that it brought in. */
interface Input {
  text: string;
  index: number;
  entity?: Entity;
  /** In or under an external entity, where references may stand inside declarations. */
  external: boolean;
  base: string | undefined;
}

const NAME = new RegExp(NAME_PATTERN, 'y');
const NMTOKEN = new RegExp(NMTOKEN_PATTERN, 'y');
const PARAMETER_REFERENCE = new RegExp(`%${NAME_PATTERN};`, 'y');

/** Reads the tokens of a DTD, across the parameter entities that it includes. */
export class DtdScanner {
  /** Set after a parameter entity that was not read, which may have overridden what follows it. */
  ignoresDeclarations = false;
  readonly inputs: Input[];
  /** A declaration may not run past the end of the input that it starts in. */
  private floor = 1;

  constructor(
    text: string,
    readonly context: DtdContext,
  ) {
    this.inputs = [{ text, index: 0, external: false, base: context.base }];
  }

  get input(): Input {
    return this.inputs[this.inputs.length - 1];
  }

  get atEnd(): boolean {
    return this.input.index >= this.input.text.length;
  }

  startDeclaration(): void {
    this.floor = this.inputs.length;
  }

  sees(token: string): boolean {
    return this.input.text.startsWith(token, this.input.index);
  }

  seesQuote(): boolean {
    return this.sees('"') || this.sees("'");
  }

  take(token: string): boolean {
    const seen = this.sees(token);
    if (seen) this.input.index += token.length;
    return seen;
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.input.index;
    const text = pattern.exec(this.input.text)?.[0];
    this.input.index += text?.length ?? 0;
    return text;
  }

  expect(token: string): void {
    if (!this.take(token)) this.expected(`"${token}"`);
  }

  expected(what: string): never {
    const { text, index } = this.input;
    const found = this.atEnd ? 'the end' : quote(text.slice(index, index + 12));
    throw new Fault('syntax', `the DTD needs ${what} here, but has ${found}`);
  }

  name(): string {
    return this.withinLimit(this.match(NAME) ?? this.expected('a name'));
  }

  /** The name of an entity, a notation or a processing instruction. */
  colonlessName(): string {
    const name = this.name();
    if (this.context.namespaces && name.includes(':'))
      throw new Fault('syntax', `the name ${name} may not have a colon`);
    return name;
  }

  nmtoken(): string {
    return this.withinLimit(this.match(NMTOKEN) ?? this.expected('a name token'));
  }

  /** The text up to a closing token, which is taken too. */
  until(close: string): string {
    const { text, index } = this.input;
    const end = text.indexOf(close, index);
    if (end < 0) throw new Fault('syntax', `the DTD lacks a closing ${close} for what starts here`);
    this.input.index = end + close.length;
    return text.slice(index, end);
  }

  literal(): string {
    return this.until(this.match(/["']/y) ?? this.expected('a quoted value'));
  }

  /** Skips plain whitespace, and tells whether there was any. */
  skipBlanks(): boolean {
    const { input } = this;
    const start = input.index;
    while (isSpace(input.text.charCodeAt(input.index))) input.index++;
    return input.index > start;
  }

  /** Skips space inside a declaration, where both ends of a parameter entity count as space. */
  skipSpace(): boolean {
    for (let skipped = false; ; skipped = true) {
      if (this.skipBlanks()) continue;
      if (this.atEnd && this.inputs.length > this.floor) this.leave();
      else if (!this.input.external || !this.includeReference()) return skipped;
    }
  }

  requireSpace(): void {
    if (!this.skipSpace()) this.expected('a space');
  }

  /** If a parameter entity reference is next, goes on reading in its text. */
  includeReference(): boolean {
    const reference = this.match(PARAMETER_REFERENCE);
    if (reference === undefined) return false;
    const entity = this.parameterEntity(this.withinLimit(reference.slice(1, -1)));
    if (entity) this.enter(entity);
    return true;
  }

  /** A parameter entity, if it can be read. https://www.w3.org/TR/xml/#proc-types */
  parameterEntity(name: string): Entity | undefined {
    const { dtd, entities } = this.context;
    dtd.isOpen = true;
    const entity = dtd.parameterEntities.get(name);
    if (entity && entities.textOf(entity) !== undefined) return entity;
    if (!entity && dtd.standalone)
      throw new Fault('syntax', `the parameter entity %${name}; is not declared`);
    dtd.unread ??= entity?.systemId;
    this.ignoresDeclarations ||= !dtd.standalone;
    return undefined;
  }

  enter(entity: Entity): void {
    const { systemId } = entity;
    this.inputs.push({
      text: this.context.entities.enter(entity),
      index: 0,
      entity,
      external: this.input.external || systemId !== undefined,
      base: systemId === undefined ? this.input.base : resolveUri(systemId, entity.base),
    });
  }

  leave(): void {
    this.context.entities.leave(this.inputs.pop()!.entity!);
  }

  private withinLimit(name: string): string {
    const { limits } = this.context;
    if (name.length > limits.nameLength) throw limitFault('nameLength', limits);
    return name;
  }
}
