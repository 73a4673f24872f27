import { WIDTH } from './code';

/** The lines of a doc comment. Nothing in its text can end it, become a tag, or turn the direction of the code. */
export function docComment(paragraphs: readonly string[], indent = '', opening = '/**'): string[] {
  const room = WIDTH - indent.length - ' * '.length;
  const lines = paragraphs.flatMap((paragraph, index) => {
    const safe = paragraph
      .replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ')
      .replaceAll('*/', '*\\/')
      .replace(/(?<![\p{L}\p{N}])@/gu, '\\@');
    return [...(index > 0 ? [''] : []), ...wrap(safe, room)];
  });
  if (lines.length === 0) return [];
  if (lines.length === 1 && lines[0].length <= room - 4) return [`${indent}${opening} ${lines[0]} */`];
  return [opening, ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'].map((line) => indent + line);
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
