/** A field code, such as `HYPERLINK "https://example.com" \l "top"`, taken apart. */
export interface FieldCode {
  /** In capitals. */
  name: string;
  argument?: string;
  /** By letter, with `''` for a switch that takes no value. */
  switches: Map<string, string>;
}

const TOKEN = /["“]((?:\\.|[^"”\\])*\\?)["”]?|\\([a-z*#@!])|[^\s"“]+/gi;
const TAKES_VALUE = /[loft*#@s]/;

export function parseFieldCode(code: string): FieldCode {
  const words: string[] = [];
  const switches = new Map<string, string>();
  let waiting: string | undefined;
  for (const [token, quoted, letter] of code.matchAll(TOKEN)) {
    const key = letter?.toLowerCase();
    const word = quoted?.replace(/\\(["\\])/g, '$1') ?? token;
    if (key) switches.set(key, '');
    else if (waiting) switches.set(waiting, word);
    else words.push(word);
    waiting = key && TAKES_VALUE.test(key) ? key : undefined;
  }
  return { name: words[0]?.toUpperCase() ?? '', argument: words[1], switches };
}

/** Where a field's result links to, if it does. */
export function targetOf({ name, argument, switches }: FieldCode): { url?: string; anchor?: string } {
  if (name === 'HYPERLINK') return { url: argument, anchor: switches.get('l') };
  return /^(PAGE|NOTE)?REF$/.test(name) && switches.has('h') ? { anchor: argument } : {};
}
