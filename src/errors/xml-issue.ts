/** The kind of fault that an {@link XmlIssue} reports. */
export type XmlIssueCode =
  'syntax' | 'encoding' | 'limit' | 'root' | 'missing' | 'unknown' | 'repeated' | 'type' | 'rule' | 'schema';

/** One fault in a document, or in a value that is being written. */
export interface XmlIssue {
  code: XmlIssueCode;
  /** The name of a class-validator rule, such as `min`, or the id of a Schematron assertion. */
  rule?: string;
  /** For `rule` issues, the `context` option of the rule, if it has one. */
  context?: Record<string, unknown>;
  message: string;
  /** Local names from the root, such as `/order/lines/line[2]/qty`. */
  path: string;
  /** The way to the value in the instance, such as `lines[1].quantity`; empty when there is none. */
  property: string;
  /** From 1. It is 0 when the fault is in a value that is being written, which has no place yet. */
  line: number;
  /** From 1, in characters. It is 0 whenever `line` is. */
  column: number;
}

/** A place in a document. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** Puts an issue into words, which is done only if someone will read them. Its paths need be no longer than `pathLength`. */
export type Describe = (pathLength: number) => Omit<XmlIssue, keyof Place>;

export const NOWHERE: Place = { line: 0, column: 0 };

/** What errors call a document that was given no `source`. */
export const DEFAULT_SOURCE = 'inline';

/** The length that an issue's message, path and property may each have. */
export const MAX_ISSUE_TEXT = 2000;

/** An issue whose texts are cut to that length, since a document decides what is in them. Each passes here on its way out. */
export function bounded(issue: XmlIssue, pathLength = MAX_ISSUE_TEXT): XmlIssue {
  const { message, path, property } = issue;
  if (!exceeds(message, MAX_ISSUE_TEXT) && !exceeds(path, pathLength) && !exceeds(property, pathLength))
    return issue;
  return {
    ...issue,
    message: bothEnds(message),
    path: lastPart(path, pathLength),
    property: lastPart(property, pathLength),
  };
}

/** A program's own issue may lack a text. */
const exceeds = (text: string | undefined, length: number): boolean =>
  text !== undefined && text.length > length;

/** A message starts with the fault and ends with the fix. */
export function bothEnds(text: string): string {
  const half = MAX_ISSUE_TEXT / 2;
  return exceeds(text, MAX_ISSUE_TEXT) ? joinCut(text.slice(0, half - 1), text.slice(-half)) : text;
}

/** Of a path, the end tells most. */
export function lastPart(text: string, length = MAX_ISSUE_TEXT): string {
  return exceeds(text, length) ? joinCut('', text.slice(1 - length)) : text;
}

/** Reading the joined text makes it one string of its own, so that the slices do not keep the whole alive. */
const joinCut = (start: string, end: string): string => `${start}…${end}`.toWellFormed();

/** An issue as one line: `source:line:column path: message`. */
export function formatIssue(whole: XmlIssue, source: string = DEFAULT_SOURCE): string {
  const issue = bounded(whole);
  const where =
    issue.line > 0
      ? [`${source}:${issue.line}:${issue.column}`, issue.path]
      : [issue.path, issue.property && `(${issue.property})`];
  const prefix = where.filter(Boolean).join(' ');
  return prefix ? `${prefix}: ${wordsOf(issue)}` : wordsOf(issue);
}

/** The message, with the id of a Schematron assertion that does not name itself. */
export function wordsOf({ code, rule, message }: XmlIssue): string {
  if (!message) return `breaks the rule ${rule}`;
  return code === 'schema' && rule && !message.includes(rule) ? `[${rule}] ${message}` : message;
}
