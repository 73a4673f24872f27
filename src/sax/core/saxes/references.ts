import type { Entity } from '../../../dtd/dtd';
import { BARE_AMPERSAND } from '../../../dtd/entities';
import { Fault, type FaultPlace } from '../../../errors/fault';
import { isName, NMTOKEN_PATTERN } from '../../../xml/names';
import type { Dispatcher } from '../dispatcher';
import type { Repairs } from './repairs';
import type { SaxesAdapter } from './saxes-adapter';
import type { SaxesTokens } from './saxes-tokens';
import { endOfSlice } from './slices';

const REFERENCE_NAME = new RegExp(NMTOKEN_PATTERN.replace('[', '[#').replace(/\+$/, '*'), 'y');

/** What references need of the lane that feeds saxes. */
export interface Lane {
  readonly saxes: SaxesAdapter;
  readonly base: number;
  offset: number;
  reference: FaultPlace | undefined;
  step(source: string, start: number): number;
  write(source: string, start: number, end: number): void;
  mark(back: number): void;
}

/** Resolves references, which saxes would only look up in a table, and has the lane read an entity's text in their place. */
export class ReferenceReader {
  /** As much of a reference's name as has been read. */
  name = '';

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly tokens: SaxesTokens,
    private readonly repairs: Repairs | undefined,
    private readonly lane: Lane,
  ) {}

  /** Reads on after an `&`. */
  read(source: string, start: number): number {
    const { lane, dispatcher } = this;
    const { saxes } = lane;
    REFERENCE_NAME.lastIndex = start;
    const name = this.name + REFERENCE_NAME.exec(source)![0];
    const end = REFERENCE_NAME.lastIndex;
    const { line, column } = saxes;
    const place = lane.reference ?? { line, column, offset: lane.base + end - name.length - 1 };
    this.name = end === source.length ? name : '';
    if (!lane.reference) lane.offset = lane.base + Math.min(end + 1, source.length);
    const repairs = lane.reference ? undefined : this.repairs;
    if (
      repairs &&
      (name.length > dispatcher.limits.nameLength || (end < source.length && source[end] !== ';'))
    ) {
      this.name = '';
      lane.offset = lane.base + end;
      saxes.moveTo(line, column + [...name].length);
      saxes.endReference(repairs.ampersand(name, place));
      return end;
    }
    try {
      if (end < source.length) saxes.moveTo(line, column + [...name].length);
      // saxes judges the character first: one that XML forbids is the better cause to name.
      if (end < source.length && source[end] !== ';' && !lane.reference)
        lane.write(source, end, endOfSlice(source, end, 1, false, dispatcher.isXml11));
      this.tokens.checkName(name);
      if (end === source.length) return end;
      if (source[end] !== ';') throw new Fault('syntax', BARE_AMPERSAND);
      saxes.moveTo(line, saxes.column + 1);

      const entities = dispatcher.entitiesAt(lane.offset);
      const resolved = repairs?.reference(name, place, entities) ?? entities.resolve(name);
      if (typeof resolved === 'string') saxes.endReference(resolved);
      else if (this.tokens.tag) saxes.endReference(entities.expandInAttribute(resolved));
      else this.expand(resolved, place);
      return end + 1;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      error.place ??= place;
      if (error.code === 'syntax' && !lane.reference)
        error.isRepairable =
          source[end] !== ';' ||
          !isName(name) ||
          dispatcher.entitiesAt(lane.offset).fromHtml(name) !== undefined;
      throw error;
    }
  }

  private expand(entity: Entity, place: FaultPlace): void {
    const { lane, dispatcher } = this;
    const { saxes, reference } = lane;
    const { cursor, floor, openNames } = dispatcher;
    const { line, column } = saxes;
    const entities = dispatcher.entitiesAt(lane.offset);
    const text = entities.enter(entity);
    saxes.endReference('');
    lane.reference = place;
    cursor.inEntity = true;
    dispatcher.floor = openNames.length;
    for (let i = 0; i < text.length;) i = lane.step(text, i);
    if (saxes.phase !== 'text' || openNames.length !== dispatcher.floor) {
      throw new Fault(
        'syntax',
        `the entity ${entity.name} ends in the middle of an element or of other markup`,
      );
    }
    // An empty reference parts a `]]` at the entity's end from a `>` after it.
    saxes.write('&');
    saxes.endReference('');

    saxes.moveTo(line, column);
    lane.reference = reference;
    cursor.inEntity = reference !== undefined;
    dispatcher.floor = floor;
    if (cursor.start < 0 && saxes.text === '') lane.mark(0);
    entities.leave(entity);
  }
}
