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
}

/** Something in a schema's file that is left out. */
export type SchemaWarning = FileWarning;
