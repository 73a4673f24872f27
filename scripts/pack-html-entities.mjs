// Writes src/dtd/html-entity-table.ts from the `entities` package. HTML's list is closed, so this need not run again
// unless the format changes, which src/dtd/html-entities.ts describes.
import { writeFileSync } from 'node:fs';
import { BinTrieFlags, decodeHTMLStrict, determineBranch, htmlDecodeTree } from 'entities/decode';

const NAME_CHARACTERS = [...';0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'];
const WIDTH = 100;

/** The package keeps its names only as a trie. */
function namesBelow(index, prefix) {
  if (prefix.endsWith(';')) return [prefix.slice(0, -1)];
  const node = htmlDecodeTree[index];
  const valueLength = (node & BinTrieFlags.VALUE_LENGTH) >> 14;
  return NAME_CHARACTERS.flatMap((character) => {
    const next = determineBranch(
      htmlDecodeTree,
      node,
      index + Math.max(1, valueLength),
      character.charCodeAt(0),
    );
    return next < 0 ? [] : namesBelow(next, prefix + character);
  });
}

const namesByText = new Map();
for (const name of namesBelow(0, '')) {
  const text = decodeHTMLStrict(`&${name};`);
  namesByText.set(text, [...(namesByText.get(text) ?? []), name]);
}

const firstNames = [];

function markOrName(name, code) {
  const before = firstNames[code - 1] ?? '';
  firstNames[code] ??= name;
  if (name === String.fromCharCode(before.charCodeAt(0) + 1) + before.slice(1)) return '*';
  return name === before.toLowerCase() ? '<' : name === firstNames[code - 32]?.toLowerCase() ? '^' : name;
}

const entries = [...namesByText]
  .map(([text, names]) => ({ first: text.codePointAt(0), second: [...text][1]?.codePointAt(0) ?? 0, names }))
  .sort((a, b) => a.first - b.first || a.second - b.second)
  .map(({ first, second, names }, index, all) => {
    const step = first - (all[index - 1]?.first ?? 0);
    return `${step === 1 ? '' : step}${second ? `+${second}` : ''}${names.map((name) => markOrName(name, first)).join()}`;
  });

const lines = entries.join(' ').match(new RegExp(`.{1,${WIDTH}}(?: |$)|\\S+ `, 'g'));
writeFileSync(
  new URL('../src/dtd/html-entity-table.ts', import.meta.url),
  `// Written by scripts/pack-html-entities.mjs. The names are those of
// https://html.spec.whatwg.org/multipage/named-characters.html.
export const HTML_ENTITY_TABLE: string =
${lines.map((line) => `  '${line}'`).join(' +\n')};
`,
);
