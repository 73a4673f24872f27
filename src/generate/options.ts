import type { ReadOptions } from '../input/read-options';
import type { GenerateWarning } from './source/warnings';

/** How `generate` fetches a URL and what it imports. The bounds are for all documents together, and `Infinity` lifts one. */
export interface RemoteOptions {
  /** HTTP headers, such as a login. They go only to the origin of the given URL. */
  headers?: Readonly<Record<string, string>>;
  /** The other origins that imports and redirects may lead to, such as `https://schemas.example.com`. */
  allowOrigins?: readonly string[];
  /** Default 500. */
  maxFiles?: number;
  /** A number of bytes or a size. Default `'64mb'`. */
  maxBytes?: number | string;
  /** In milliseconds. Default two minutes. */
  timeout?: number;
}

/** The options of `generate`. */
export interface GenerateOptions {
  /** Keeps only what these root elements need. Each is `local` or `{uri}local`. */
  roots?: readonly string[];
  /** What holds `xs:integer` and the other integer types that have no bounds. Default `'number'`. */
  integers?: 'number' | 'bigint';
  /**
   * The names of classes, by the element or type that each stands for: `local` or `{uri}local`.
   *
   * @example
   * { '{urn:iso:std:iso:20022:tech:xsd:camt.053.001.08}Document': 'Statement' }
   */
  names?: Readonly<Record<string, string>>;
  /**
   * Converters of your own for simple types and those derived from them. A key is `xs:local`, `local` or `{uri}local`, and a
   * value is `module#export`, as the generated file imports it.
   *
   * @example
   * { 'xs:decimal': '../money#money' }
   */
  converters?: Readonly<Record<string, string>>;
  /** Local files by schema location or by namespace. What is named here is not fetched. */
  locations?: Readonly<Record<string, string | URL>>;
  /** How the inputs that are URLs are fetched. A file never causes a fetch. */
  remote?: RemoteOptions;
  /** How the files are read, such as the `defaultEncoding` or the `entities` of samples. */
  read?: Omit<ReadOptions, 'source' | 'base'>;
  /** Hears of each thing that cannot be mapped. Default: `process.emitWarning`. */
  onWarning?: (warning: GenerateWarning) => void;
  /** Hears of each step as it begins. */
  onProgress?: (message: string) => void;
}
