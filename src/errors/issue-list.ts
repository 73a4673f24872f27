import { XmlValidationError } from './xml-error';
import { bounded, type Describe, formatIssue, MAX_ISSUE_TEXT, type Place, type XmlIssue } from './xml-issue';

export const MAX_ISSUES = 100;
/** A fault costs far more than a value, so a reader looks for no more than this many. */
const MAX_COUNTED = 1000;

const byPlace = (a: Place, b: Place): number => a.line - b.line || a.column - b.column;

/** Keeps the first hundred issues in document order, whatever order they are found in. */
export class IssueList {
  private kept: XmlIssue[] = [];
  private cutoff: Place | undefined;
  private count = 0;

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** Whether it takes no more, so that what is left of the document or record need not be judged. */
  get isFull(): boolean {
    return this.count > MAX_COUNTED;
  }

  /** `describe` runs only for an issue that can still be among the first. */
  add(place: Place, describe: Describe): void {
    if (this.isFull) return;
    this.count++;
    if (this.cutoff && byPlace(place, this.cutoff) >= 0) return;
    // One whole path is no longer than the document that spells it out.
    const pathLength = this.count === 1 ? Infinity : MAX_ISSUE_TEXT;
    this.kept.push(bounded({ ...describe(pathLength), line: place.line, column: place.column }, pathLength));
    if (this.kept.length === 2 * MAX_ISSUES) this.cutoff = this.first().at(-1);
  }

  toError(source?: string): XmlValidationError {
    const issues = this.first();
    const lines = issues.map((issue) => formatIssue(issue, source));
    if (this.count > issues.length)
      lines.push(`… and ${this.isFull ? 'at least ' : ''}${this.count - issues.length} more`);
    return new XmlValidationError(lines.join('\n'), issues);
  }

  private first(): XmlIssue[] {
    return (this.kept = this.kept.sort(byPlace).slice(0, MAX_ISSUES));
  }
}

/** The error for issues that are all known at once. */
export function validationError(issues: readonly XmlIssue[], source?: string): XmlValidationError {
  const list = new IssueList();
  for (const issue of issues) list.add(issue, () => issue);
  return list.toError(source);
}
