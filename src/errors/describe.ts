const MAX_SHOWN = 60;
const MAX_NAME_SHOWN = 300;

/** Text from a document, cut to a length that suits a message. */
export function shorten(text: string, length = MAX_SHOWN): string {
  return text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;
}

/** A namespace or a key, which a document has once and any number of issues may repeat. A real one is shown whole. */
export function shortenName(name: string): string {
  return shorten(name, MAX_NAME_SHOWN);
}

/** Text from a document, quoted so that it stays on one line and shows characters that look like a space or like nothing. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text)).replace(
    /(?! )[\p{Z}\p{Cf}\p{Cc}]/gu,
    (character) => `<${describeCharacter(character.codePointAt(0)!)}>`,
  );
}

/** What a value is, for a message: `the string "a"`, `an instance of Map`. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value !== 'object') return `the ${typeof value} ${String(value)}`;
  if (Array.isArray(value)) return 'an array';
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return name && name !== 'Object' ? `an instance of ${name}` : 'a plain Object';
}

/** A character as `U+001B`. */
export function describeCharacter(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** An element name with its namespace, if it has one. */
export function describeElement(local: string, uri: string | undefined): string {
  return uri && uri !== '*' ? `<${local}> in namespace ${shortenName(uri)}` : `<${local}>`;
}

/** The message of something that was thrown. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null)?.message;
  return typeof message === 'string' ? message : String(thrown);
}
