import { MAX_ISSUES } from '../../errors/issue-list';
import type { XmlIssue } from '../../errors/xml-issue';
import type { Diagnostic } from '../libxml/diagnostics';
import { schemaIssue } from './schema-issue';
import { explain } from './explain';
import type { Transcript } from './transcript';

/** libxml2 keeps an element's line in 16 bits, and no column. */
const MAX_LINES = 65_000;

/** A diagnostic, and the first of the elements on its line. */
interface Finding {
  diagnostic: Diagnostic;
  element: number;
}

/**
 * Runs a check on a transcript, and places what it finds. With one element a line, a line tells the element. A
 * document with too many has a block of them on each line, and a second run spreads out the blocks that are at fault.
 */
export function findIssues(transcript: Transcript, check: (root: string) => Diagnostic[]): XmlIssue[] {
  const { outline } = transcript;
  const run = (elements: number[]): Finding[] =>
    check(transcript.render(elements))
      .sort((a, b) => a.line - b.line)
      .slice(0, MAX_ISSUES)
      .map((diagnostic) => ({ diagnostic, element: elements[diagnostic.line - 2] ?? 0 }));

  const block = Math.ceil(outline.size / MAX_LINES);
  let findings = run(range(0, outline.size, block));
  if (block > 1 && findings.length > 0) {
    const spread = findings.flatMap(({ element }) =>
      range(element, Math.min(element + block + 1, outline.size)),
    );
    findings = run([...new Set(spread)]);
  }
  return findings.map(({ diagnostic, element }) => {
    const { message, step } = explain(diagnostic.message);
    return schemaIssue(message, outline.placeOf(element), outline.pathOf(element) + step);
  });
}

function range(start: number, end: number, step = 1): number[] {
  return Array.from({ length: Math.ceil((end - start) / step) }, (_, i) => start + i * step);
}
