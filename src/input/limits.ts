import { describeValue } from '../errors/describe';
import { Fault } from '../errors/fault';

/** Bounds on what a document may hold. Lengths count UTF-16 code units. */
export interface Limits {
  /** Levels of nested elements, or of nested entities. Default 256. */
  depth: number;
  /** Attributes on one element. Default 1,000. */
  attributes: number;
  /** The length of a name. Default 1,000. */
  nameLength: number;
  /** The length of one text, mapped value, attribute, comment or declaration. Default 10,000,000. */
  textLength: number;
  /**
   * Characters that come from DTD entities. All else that the document does not spell out, such as default attributes, may
   * come to ten times as many. Ten times the input read is always allowed. Default 1,000,000.
   */
  entityExpansion: number;
  /** The length of the whole document. Default none. */
  documentLength: number;
  /** The work of Schematron rules on one document. Default 10,000,000, and 100 more for each of its characters. */
  ruleSteps: number;
}

const DEFAULTS: Limits = {
  depth: 256,
  attributes: 1_000,
  nameLength: 1_000,
  textLength: 10_000_000,
  entityExpansion: 1_000_000,
  documentLength: Infinity,
  ruleSteps: 10_000_000,
};

/** Those that the event core checks. */
type ReadingLimit = Exclude<keyof Limits, 'ruleSteps'>;

const EXCESS: Record<ReadingLimit, string> = {
  depth: 'the nesting is deeper than # levels',
  attributes: 'an element has more than # attributes',
  nameLength: 'a name is longer than # characters',
  textLength: 'a text is longer than # characters',
  entityExpansion: 'entities expand to more than # characters',
  documentLength: 'the document is longer than # characters',
};

export function resolveLimits(given: Partial<Limits> | undefined): Limits {
  if (given === undefined) return DEFAULTS;
  const limits = { ...DEFAULTS };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(DEFAULTS, name)) {
      throw new TypeError(`limits.${name} is not a limit. They are: ${Object.keys(DEFAULTS).join(', ')}.`);
    }
    if (typeof value !== 'number' || !(value >= 0)) {
      throw new TypeError(`limits.${name} must be a number from 0 to Infinity, not ${describeValue(value)}.`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

export function limitFault(name: ReadingLimit, limits: Limits): Fault {
  const excess = EXCESS[name].replace('#', String(limits[name]));
  return new Fault('limit', `${excess}; to read it, raise limits.${name}`);
}

export function checkLimit(name: ReadingLimit, amount: number, limits: Limits): void {
  if (amount > limits[name]) throw limitFault(name, limits);
}
