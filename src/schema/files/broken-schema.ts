import { MAX_ISSUES } from '../../errors/issue-list';
import { XmlError } from '../../errors/xml-error';
import { formatIssue, type XmlIssue } from '../../errors/xml-issue';

/** An issue in one of a schema's own files. */
export interface SchemaFault {
  file: string;
  issue: XmlIssue;
}

export function brokenSchema(faults: SchemaFault[]): XmlError {
  const shown = faults.slice(0, MAX_ISSUES);
  return new XmlError(
    shown.map(({ file, issue }) => formatIssue(issue, file)).join('\n'),
    shown.map(({ issue }) => issue),
  );
}
