import type { Escaper } from './escape';

/** One piece of well-formed content: a comment, an instruction, a section, a tag, a reference or text. */
const PIECE =
  /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?]]>|<[^"'>]*(?:(?:"[^"]*"|'[^']*')[^"'>]*)*>|&[^;]*;|[^<&]+/g;
const START_TAG = /^<([^\s/>!?]+)/;

/** The name of the first element. Its start tag may be unfinished. */
export function firstTagName(text: string): string | undefined {
  for (const [, name] of text.matchAll(/<!--[^]*?-->|<\?[^]*?\?>|<([^\s/>]+)/g)) if (name) return name;
  return undefined;
}

/** Well-formed content with `<a></a>` for each `<a/>`. */
export function withEndTags(content: string): string {
  if (!content.includes('/>')) return content;
  return content.replace(PIECE, (piece) => {
    const name = piece.endsWith('/>') ? START_TAG.exec(piece)?.[1] : undefined;
    return name ? `${piece.slice(0, -2).trimEnd()}></${name}>` : piece;
  });
}

/** Well-formed content with references for what the escaper's encoding lacks, and otherwise as it was. */
export function withReferences(content: string, escaper: Escaper): string {
  if (escaper.canHold(content)) return content;
  return content.replace(PIECE, (piece) => {
    if (escaper.canHold(piece)) return piece;
    if (piece.startsWith('<![')) return escaper.references(piece, ']]>', '<![CDATA[');
    if (!/^[<&]/.test(piece)) return escaper.references(piece);
    if (!START_TAG.test(piece)) return escaper.literal(piece);
    return escaper.literal(piece.replace(/"[^"]*"|'[^']*'/g, (value) => withValueReferences(value, escaper)));
  });
}

function withValueReferences(value: string, escaper: Escaper): string {
  return value.replace(/&[^;]*;|[^&]+/g, (part) => (part[0] === '&' ? part : escaper.references(part)));
}
