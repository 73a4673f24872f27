import { Dtd, type Entity } from '../../dtd/dtd';
import { BARE_AMPERSAND, Entities } from '../../dtd/entities';
import { Fault, type FaultPlace } from '../../errors/fault';
import { FastScanner } from './fast-scanner';
import { END_OF_CHUNK, LINE_END, State } from './saxes';

const SEMICOLON = 0x3b;
const HASH = 0x23;

/** Adds references to the scanner. The markup of an entity goes through the same states as the document's own. */
export abstract class ReferenceScanner extends FastScanner {
  protected readonly dtd = new Dtd();
  protected readonly entities = new Entities(this.dtd, this.options.read, this.limits);
  /** The names of the open elements. */
  readonly openNames: string[] = [];
  /** How many of them were open when the current entity began. It may not close those. */
  protected entityFloor = 0;

  protected override sEntity(): void {
    const start = this.i;
    let code: number;
    let { line, column } = this;
    for (; (code = this.getCode()) === HASH || this.nameCheck(code); { line, column } = this);
    const name = this.entity + this.chunk.slice(start, this.prevI);
    this.entity = code === END_OF_CHUNK ? name : '';
    const end = this.chunkPosition + this.prevI;
    try {
      this.checkName(name);
      if (code === END_OF_CHUNK) return;
      if (code !== SEMICOLON) throw new Fault('syntax', BARE_AMPERSAND);
      this.state = this.entityReturnState;
      this.entities.documentRead = this.offset;
      const resolved = this.entities.resolve(name);
      if (typeof resolved === 'string') this.text += resolved;
      else if (this.state !== State.text) this.text += this.entities.expandInAttribute(resolved);
      else this.expand(resolved, ampersandBefore(name, { line, column, offset: end }));
    } catch (error) {
      if (error instanceof Fault)
        error.place ??= this.reference ?? ampersandBefore(name, { line, column, offset: end });
      throw error;
    }
  }

  private expand(entity: Entity, place: FaultPlace): void {
    const text = this.entities.enter(entity);
    const { chunk, i, line, column, getCode, reference, entityFloor, cursor } = this;
    this.reference ??= { ...place, end: this.offset };
    cursor.inEntity = true;
    this.entityFloor = this.openNames.length;
    this.getCode = this.getEntityCode;
    this.chunk = text;
    for (this.i = 0; this.i < text.length;) this.stateTable[this.state].call(this);
    if (this.state !== State.text || this.openNames.length !== this.entityFloor) {
      throw new Fault(
        'syntax',
        `the entity ${entity.name} ends in the middle of an element or of other markup`,
      );
    }

    this.chunk = chunk;
    this.i = i;
    this.line = line;
    this.column = column;
    this.getCode = getCode;
    this.reference = reference;
    this.entityFloor = entityFloor;
    this.forbiddenState = 0;
    cursor.inEntity = reference !== undefined;
    if (cursor.start < 0 && this.text === '') this.mark(0);
    this.entities.leave(entity);
  }

  /** Line ends were normalised when the entity was declared. A carriage return in it is from a reference, and stays. */
  private getEntityCode(): number {
    const code = this.chunk.codePointAt((this.prevI = this.i)) ?? END_OF_CHUNK;
    this.i += code > 0xffff ? 2 : 1;
    return code === 0x0d && this.state === State.attributeValue ? LINE_END : code;
  }
}

/** The place of a reference's `&`, from the line and column of its name's last character and the offset after it. */
function ampersandBefore(name: string, { line, column, offset }: FaultPlace): FaultPlace {
  return { line, column: column - [...name].length, offset: offset - name.length - 1 };
}
