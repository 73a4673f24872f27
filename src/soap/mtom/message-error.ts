import { type XmlError, XmlLimitError, XmlSyntaxError } from '../../errors/xml-error';
import { formatIssue, NOWHERE, type Place, type XmlIssue } from '../../errors/xml-issue';

/** What is wrong with a multipart message, at a place in its envelope if it has one. */
export function messageError(
  code: 'syntax' | 'limit',
  message: string,
  source: string | undefined,
  { line, column, path = '' }: Place & { path?: string } = NOWHERE,
): XmlError {
  const issue: XmlIssue = { code, message, path, property: '', line, column };
  const text = line === 0 && source ? `${source}: ${message}` : formatIssue(issue, source);
  return new (code === 'limit' ? XmlLimitError : XmlSyntaxError)(text, [issue]);
}
