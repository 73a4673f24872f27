/** How many characters of a line are shown before a fault, and from it on. */
const BEFORE = 60;
export const EXCERPT_AFTER = 40;

const printable = (text: string): string => text.toWellFormed().replace(/[\0-\x1F\x7F-\x9F]/g, ' ');

/** The line around an index, cut to a sensible width, with a caret under it. */
export function excerpt(text: string, index: number): string {
  const before = text
    .slice(Math.max(index - BEFORE - 1, 0), index)
    .split(/[\r\n]/)
    .pop()!;
  const [after] = text.slice(index, index + EXCERPT_AFTER + 1).split(/[\r\n]/);
  if (before === '' && after === '') return '';
  const left = printable(before.length > BEFORE ? `…${before.slice(1)}` : before);
  const right = printable(after.length > EXCERPT_AFTER ? `${after.slice(0, -1)}…` : after);
  return `\n  ${left}${right}\n  ${' '.repeat([...left].length)}^`;
}
