import { layOut, quoted } from '../code/code';
import { camelCase } from '../code/identifiers';
import { importedName, IMPORTS } from '../code/reserved';
import type { OwnConverter } from '../model/model';

const SIZES = IMPORTS['class-validator'];

/** A comment, a string, a regular expression as patterns give them, or a name that is neither a key nor a member. */
const TOKEN =
  /\/\*[^]*?\*\/|'(?:[^'\\]|\\.)*'|\/\^(?:[^/\\]|\\.)*\/u|(?<![.\p{ID_Continue}]|async )\p{ID_Continue}+(?![?!]?:|\p{ID_Continue})/gu;

/** The blocks that import and declare what some generated code uses. */
export function printImports(code: string, converters: OwnConverter[]): string[][] {
  const used = new Set(code.match(TOKEN));
  const imports = Object.entries(IMPORTS).flatMap(([module, specifiers]) => {
    const items = specifiers
      .filter((specifier) => used.has(importedName(specifier)))
      .map((name) => (SIZES.includes(name) ? `${name} as ${camelCase(name)}` : name));
    return items.length > 0 ? layOut({ open: 'import {', items, close: `} from '${module}';` }) : [];
  });
  const sizes = SIZES.filter((name) => used.has(name)).map(
    (name) => `const ${name} = (size: number) => ${camelCase(name)}(size, { always: true });`,
  );
  return [
    [
      ...imports,
      ...converters.map(
        ({ exported, name, module }) => `import { ${exported} as ${name} } from ${quoted(module)};`,
      ),
    ],
    sizes.length > 0 ? ["// The schema's counts hold under any choice of validation groups.", ...sizes] : [],
    converters.map(
      ({ name, typeName }) =>
        `export type ${typeName} = typeof ${name} extends { parse(...text: never[]): infer T } ? T : never;`,
    ),
  ];
}
