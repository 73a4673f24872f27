/** What `xs.restriction` narrows a type by: the facets of XML Schema, with values of the type itself. */
export interface Facets<T, Allowed = T> {
  /** The allowed values. One that is spelled otherwise, as `1.50` for `1.5`, reads as it is listed, if a pattern allows that. */
  enumeration?: readonly Allowed[];
  /** What the text must match; of several, all. One of the form `/^…$/u` is matched without runaway backtracking. */
  pattern?: RegExp | readonly RegExp[];
  /** In characters, bytes or list items. */
  length?: number;
  minLength?: number;
  maxLength?: number;
  minInclusive?: T;
  maxInclusive?: T;
  minExclusive?: T;
  maxExclusive?: T;
  totalDigits?: number;
  fractionDigits?: number;
  /** The value of empty text. */
  default?: NoInfer<Allowed>;
}
