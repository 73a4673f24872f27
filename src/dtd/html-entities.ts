import { HTML_ENTITY_TABLE } from './html-entity-table';

/**
 * The table is in the order of the code points, which packs it into a third of what a trie takes in a gzipped bundle.
 * An entry is the step from the last code point unless that is 1, then `+` and a second code point if it has one,
 * and then its names. A mark stands for a name that follows from the first name of an earlier code point: `<` for that
 * of the one before in lower case, `^` for that of the one 32 before, and `*` for the next in an alphabet, as `Bfr` is.
 */
const ENTRY = /(\d*)(?:\+(\d+))?(\S+)/g;

let entities: Map<string, string> | undefined;

/** The text of one of HTML's named character references. */
export function htmlEntity(name: string): string | undefined {
  return (entities ??= unpack()).get(name);
}

/** The texts by name. */
export function unpack(): Map<string, string> {
  const texts = new Map<string, string>();
  const firstNames: string[] = [];
  let code = 0;
  for (const [, step, second, names] of HTML_ENTITY_TABLE.matchAll(ENTRY)) {
    code += Number(step || 1);
    const text = second ? String.fromCodePoint(code, Number(second)) : String.fromCodePoint(code);
    for (let name of names.split(',')) {
      const earlier = firstNames[code - (name === '^' ? 32 : 1)];
      if (name === '*') name = String.fromCharCode(earlier.charCodeAt(0) + 1) + earlier.slice(1);
      else if (name === '<' || name === '^') name = earlier.toLowerCase();
      firstNames[code] ??= name;
      texts.set(name, text);
    }
  }
  return texts;
}
