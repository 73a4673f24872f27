import { quote } from '../../errors/describe';
import { fail } from '../failure';
import { programFor } from '../regex/program';
import { Search } from '../regex/search';
import type { Run } from '../run';
import { type BuiltIn, define, optional, someText, text } from './define';

const flags = optional(someText);

/** What keeping a piece of text costs, in steps. */
const PIECE_STEPS = 10;

/** The text between the matches, with what `stand` gives for each match in between. */
function split(
  input: string,
  pattern: string,
  options: string,
  run: Run,
  stand: (groups: number[]) => string[],
): string[] {
  const program = programFor(pattern, options, run);
  if (new Search(program, '', run).next()) fail(`the pattern ${quote(pattern)} matches the empty string`);
  const search = new Search(program, input, run);
  const pieces: string[] = [];
  let end = 0;
  for (let groups; (groups = search.next()); end = groups[1]) {
    run.spend(PIECE_STEPS);
    pieces.push(input.slice(end, groups[0]), ...stand(groups));
  }
  pieces.push(input.slice(end));
  return pieces;
}

export const PATTERNS: Record<string, BuiltIn> = {
  matches: define('boolean', [text, someText, flags], (input, pattern, options = '', run) =>
    Boolean(new Search(programFor(pattern, options, run), input, run).next()),
  ),
  tokenize: define('text', [text, someText, flags], (input, pattern, options = '', run) => {
    const tokens = split(input, pattern, options, run, () => []);
    return input === '' ? undefined : tokens;
  }),
  replace: define(
    'text',
    [text, someText, someText, flags],
    (input, pattern, replacement, options = '', run) => {
      if (/[\\$]/.test(replacement.replace(/\\[\\$]|\$\d/g, '')))
        fail(`in the replacement ${quote(replacement)}, a \\ or $ must have a \\ before it`);
      const fill = (groups: number[]): string =>
        run
          .spendOn(replacement)
          .replace(/\\(.)|\$(\d+)/g, (_, escaped: string | undefined, digits: string) => {
            if (escaped) return escaped;
            // Digits that would name no group are text.
            let length = 1;
            while (length < digits.length && 2 * Number(digits.slice(0, length + 1)) < groups.length)
              length++;
            const group = 2 * Number(digits.slice(0, length));
            return (
              run.spendOn(groups[group + 1] >= 0 ? input.slice(groups[group], groups[group + 1]) : '') +
              digits.slice(length)
            );
          });
      return split(input, pattern, options, run, (groups) => [fill(groups)]).join('');
    },
  ),
};
