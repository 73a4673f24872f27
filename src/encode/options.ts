import type { TolerableCode } from '../errors/tolerate';
import type { XmlIssue } from '../errors/xml-issue';
import type { Limits } from '../input/limits';
import type { XmlSchema } from '../sax/schema-check';
import type { RuleOptions } from '../validation/options';
import type { RenderOptions } from '../write/options';

/** The options of `encode`. */
export interface EncodeOptions extends RenderOptions {
  /** Also runs the class-validator rules. Default false. */
  validate?: boolean | RuleOptions;
  /** Leaves out each optional element, list item and wrapper that would have no text, attribute or child. */
  omitEmpty?: boolean;
  /** With `'missing'`, a required value may be absent, which goes to `onWarning`. Writers let no other issue through. */
  tolerate?: readonly TolerableCode[];
  /** Checks what was written, and throws the issues. Their lines are those of the written text. */
  schema?: XmlSchema;
  /** Takes what was tolerated, and the warnings of that schema's rules. */
  onWarning?: (issue: XmlIssue) => void;
  /** The limits under which that schema reads the text. */
  limits?: Partial<Limits>;
}

/** The options of `encodeStream`. */
export interface EncodeStreamOptions extends Omit<EncodeOptions, 'schema'> {
  /** Ends the writing with the signal's reason. */
  signal?: AbortSignal;
}
