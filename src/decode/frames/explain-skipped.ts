import type { Binding } from './binding';
import { type Clue, describeClue } from './clue';
import { otherChildClue } from './content-clues';
import { nameClues, type Skipped } from './name-clues';
import { explainBySubtype } from './subtype-warning';

/** Notes what a skipped element or attribute may have been meant for, and gives the likeliest as a hint. */
export function explainSkipped(binding: Binding, seen: Skipped, ofContent: Clue[] = []): string | undefined {
  const clues = [...nameClues(binding, seen), ...ofContent];
  const other = seen.isAttribute ? undefined : otherChildClue(binding, seen);
  const best = binding.reporter.note(other ? [...clues, other] : clues);
  const fix = explainBySubtype(binding, seen);
  binding.context.keeper?.skipped(binding);
  return fix ?? (best && binding.reporter.tellsUnknown ? describeClue(best) : undefined);
}
