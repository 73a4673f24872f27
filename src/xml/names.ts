// https://www.w3.org/TR/xml/#NT-Name and https://www.w3.org/TR/xml-names/#NT-NCName
const START =
  'A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D' +
  '\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD';
const REST = `\\u0300-\\u036F${START}\\-.0-9\\u00B7\\u203F-\\u2040`;
const ASTRAL = '\\u{10000}-\\u{EFFFF}';
const SURROGATES = '\\uD800-\\uDB7F\\uDC00-\\uDFFF';

/** The insides of character classes, for the `u` flag. */
export const NAME_START_CHARACTERS = `:${START}${ASTRAL}`;
export const NAME_CHARACTERS = `${REST}:${ASTRAL}`;

/** Regular expression sources for well-formed text. With the `u` flag, a very long name would overflow V8's stack. */
export const NAME_PATTERN = `[:${START}${SURROGATES}][${REST}:${SURROGATES}]*`;
export const NMTOKEN_PATTERN = `[${REST}:${SURROGATES}]+`;
export const NCNAME_PATTERN = `[${START}${SURROGATES}][${REST}${SURROGATES}]*`;

function matcher(pattern: string): (text: string) => boolean {
  const whole = new RegExp(`^${pattern}$`);
  return (text) => whole.test(text) && text.isWellFormed();
}

export const isName = matcher(NAME_PATTERN);
export const isNCName = matcher(NCNAME_PATTERN);
export const isNmtoken = /* @__PURE__ */ matcher(NMTOKEN_PATTERN);
export const isQName = matcher(`(?:${NCNAME_PATTERN}:)?${NCNAME_PATTERN}`);

export function localOf(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(name.indexOf(':'), 0));
}

/** `local`, or `{uri}local` for a name in a namespace. */
export function expandedName(uri: string, local: string): string {
  return uri === '' ? local : `{${uri}}${local}`;
}

/** The reverse of {@link expandedName}. */
export function splitExpandedName(name: string): { uri: string; local: string } {
  const end = name.startsWith('{') ? name.lastIndexOf('}') : -1;
  return { uri: end < 0 ? '' : name.slice(1, end), local: name.slice(end + 1) };
}
