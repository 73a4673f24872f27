import type { TolerableCode } from '../errors/tolerate';
import type { ReadOptions } from '../input/read-options';
import type { XmlSchema } from '../sax/schema-check';
import type { RuleOptions } from '../validation/options';

/** The options of `decode`, `safeDecode` and `decodeAsync`. */
export interface DecodeOptions extends ReadOptions {
  /** Makes each unknown element, attribute and text an issue. Default: what `@XmlRoot` says, else false. */
  strict?: boolean;
  /** Which occurrence a single property takes when there are several. Default `'error'`; `'last'` cannot go with `preserve`. */
  repeated?: 'error' | 'first' | 'last';
  /** Runs the class-validator rules, if need be with its options, such as `groups`. Default true. */
  validate?: boolean | RuleOptions;
  /**
   * The issues that go to `onWarning` and do not fail the document. A value of the wrong type is left out, the first of
   * repeated ones is kept, and one that breaks a rule stays.
   */
  tolerate?: readonly TolerableCode[];
  /** Reads one namespace as another: `{ found: mapped }`. It adds to what `@XmlRoot` says. */
  namespaceAliases?: Readonly<Record<string, string>>;
  /** Matches by local name. Where a class maps one local name in two namespaces, the namespace still decides. */
  ignoreNamespaces?: boolean;
  /** Keeps the document's text, so that `encode` changes only what was edited. */
  preserve?: boolean;
  /** Records where each instance was read, for `metaOf`. */
  meta?: boolean;
  /** Checks the document against a schema before it is mapped. */
  schema?: XmlSchema;
}
