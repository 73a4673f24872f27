import type { FileWarning } from '../node/file-warning';

/** The options of `loadSchema`. */
export interface SchemaOptions {
  /**
   * Local files for what a schema names by a URL, or by a path where it is not. A key is a location as the schema
   * writes it, the namespace of an import, or a public identifier in a DTD.
   *
   * @example
   * { 'https://example.com/common.xsd': 'schemas/common.xsd' }
   */
  locations?: Readonly<Record<string, string | URL>>;
  /** Hears of an import whose file is missing, where the schema can do without it. Default: `process.emitWarning`. */
  onWarning?: (warning: SchemaWarning) => void;
  /** The Schematron phase to run, in each rule set that has it. Default: a set's `defaultPhase`, or else all its patterns. */
  phase?: string;
  /**
   * Replaces what the flags of Schematron assertions say, by their ids.
   *
   * @example
   * { 'BR-CL-23': 'warning', 'UBL-CR-470': 'off' }
   */
  severity?: Readonly<Record<string, Severity>>;
}

/** An error makes a document invalid, a warning goes to `onWarning`, and an assertion that is off does not run. */
export type Severity = 'error' | 'warning' | 'off';

/** Something in a schema's file that is left out. */
export type SchemaWarning = FileWarning;
