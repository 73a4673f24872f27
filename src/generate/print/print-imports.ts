import { layOut } from '../code/code';
import { importedName, IMPORTS } from '../code/reserved';

/** A comment, a string, a regular expression as patterns give them, or a name that is neither a key nor a member. */
const TOKEN =
  /\/\*[^]*?\*\/|'(?:[^'\\]|\\.)*'|\/\^(?:[^/\\]|\\.)*\/u|(?<![.\p{ID_Continue}]|async )\p{ID_Continue}+(?![?!]?:|\p{ID_Continue})/gu;

/** The import statements for what some generated code uses. */
export function printImports(code: string): string[] {
  const used = new Set(code.match(TOKEN));
  return Object.entries(IMPORTS).flatMap(([module, specifiers]) => {
    const items = specifiers.filter((specifier) => used.has(importedName(specifier)));
    return items.length > 0 ? layOut({ open: 'import {', items, close: `} from '${module}';` }) : [];
  });
}
