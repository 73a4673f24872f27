import { HttpException } from '@nestjs/common';
import { XmlDefinitionError, XmlError, XmlLimitError } from '../../errors/xml-error';
import {
  bothEnds,
  bounded,
  formatIssue,
  NOWHERE,
  type XmlIssue,
  type XmlIssueCode,
} from '../../errors/xml-issue';
import { isUpstreamFault } from '../../http/upstream';

/** A problem document. https://www.rfc-editor.org/rfc/rfc9457 */
export interface XmlProblem {
  type: string;
  title: string;
  status: number;
  detail: string;
  /** One about the request as a whole has no path, and line 0. */
  issues: XmlIssue[];
}

export const PROBLEM_TITLES: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  502: 'Bad Gateway',
  504: 'Gateway Timeout',
};

/** What the issues of one problem may take. With the longest `detail`, the whole stays below 200 KB. */
const MAX_ISSUE_BYTES = 180_000;
/** No less than what the tags of one issue take beyond its keys in JSON. */
const TAG_BYTES = 100;

/**
 * What a bad body throws. `getResponse()` gives its {@link XmlProblem}, which is the answer unless one of the
 * application's exception filters takes it.
 */
export class XmlProblemException extends HttpException {
  override name = 'XmlProblemException';

  constructor(
    status: number,
    detail: string,
    readonly issues: XmlIssue[] = [],
    options?: { cause?: unknown },
  ) {
    const problem: XmlProblem = {
      type: 'about:blank',
      title: PROBLEM_TITLES[status] ?? 'Error',
      status,
      detail: bothEnds(detail),
      issues: thoseThatFit(issues),
    };
    super(problem, status, options);
    this.message = problem.detail;
  }
}

/** The first issues, as many as fit both as JSON and as XML. */
function thoseThatFit(issues: XmlIssue[]): XmlIssue[] {
  let bytes = 0;
  return issues
    .map((issue) => bounded(issue))
    .filter((issue) => {
      bytes +=
        TAG_BYTES +
        Buffer.byteLength(JSON.stringify(issue).replace(/[&<>\x7F-\x9F\u2028]|\\[rbf]/g, '&#x0000;'));
      return bytes <= MAX_ISSUE_BYTES;
    });
}

/** A fault of a request that has no place in its body. */
export function requestProblem(status: number, code: XmlIssueCode, message: string): XmlProblemException {
  return new XmlProblemException(status, message, [{ code, message, path: '', property: '', ...NOWHERE }]);
}

/** What was thrown while a body was decoded: a problem if the body is at fault, and else the error itself. */
export function asRequestProblem(error: unknown): unknown {
  if (!(error instanceof XmlError) || error instanceof XmlDefinitionError || isUpstreamFault(error))
    return error;
  const issues = error.issues.map(forCaller);
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
  const detail = issues.length > 0 ? formatIssue(issues[0], 'body') + more : error.message;
  return new XmlProblemException(error instanceof XmlLimitError ? 413 : 400, detail, issues, {
    cause: error,
  });
}

/** Some messages end in the option that would let the document through, which a caller cannot set. A rule's context is for the server. */
function forCaller({ context: _, ...issue }: XmlIssue): XmlIssue {
  if (!['syntax', 'encoding', 'limit', 'root'].includes(issue.code)) return issue;
  return {
    ...issue,
    message: issue.message.replace(/; (to read it|to keep the|set the|give it in|decodeEach)\b.*/s, ''),
  };
}
