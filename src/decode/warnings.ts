import { describeValue } from '../errors/describe';
import { logMistake } from '../errors/likely-mistake';
import { checkTolerate } from '../errors/tolerate';
import { bounded, type Describe, MAX_ISSUE_TEXT, type Place, type XmlIssueCode } from '../errors/xml-issue';
import type { AnyClass } from '../metadata/class';
import type { DecodeOptions } from './options';

/** An option within the library: a later pass may supply a required value that is simply absent, and else reports it. */
export const DEFERS_ABSENT = Symbol('defers absent');

export type Deferring = DecodeOptions & { [DEFERS_ABSENT]?: boolean };

/** Where all goes that does not fail a document. Nothing is kept, so a flood of warnings takes no memory. */
export class Warnings {
  readonly isHeard: boolean;
  private readonly tolerated: readonly XmlIssueCode[];

  constructor(private readonly options: Deferring) {
    const { tolerate = [], onWarning } = options;
    checkTolerate(tolerate);
    if (onWarning !== undefined && typeof onWarning !== 'function')
      throw new TypeError(`onWarning must be a function, not ${describeValue(onWarning)}.`);
    this.tolerated = tolerate;
    this.isHeard = onWarning !== undefined;
  }

  tolerates(code: XmlIssueCode): boolean {
    return this.tolerated.includes(code);
  }

  get defersAbsent(): boolean {
    return this.options[DEFERS_ABSENT] === true;
  }

  warn({ line, column }: Place, describe: Describe): void {
    this.options.onWarning?.(bounded({ ...describe(MAX_ISSUE_TEXT), line, column }));
  }

  /** Warns of a likely mistake in a mapping. Without `onWarning`, the console hears of each topic of a class once. */
  suggest(target: AnyClass, topic: string, place: Place, describe: Describe): void {
    if (this.isHeard) return this.warn(place, describe);
    const { line, column } = place;
    logMistake(target, topic, () => ({ ...describe(MAX_ISSUE_TEXT), line, column }), this.options.source);
  }
}
