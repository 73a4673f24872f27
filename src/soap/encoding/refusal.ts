import type { DecodeContext } from '../../decode/context';
import { validationError } from '../../errors/issue-list';
import type { XmlValidationError } from '../../errors/xml-error';
import type { XmlIssue, XmlIssueCode } from '../../errors/xml-issue';
import type { Held } from './held';

/** Makes the error for an element whose encoding leaves nothing to read. */
export type Refuse = (code: XmlIssueCode, message: string, element: Held) => XmlValidationError;

export function refusing(source: string | undefined): Refuse {
  return (code, message, element) => validationError([issueAt(code, message, element)], source);
}

/** Reports an element that can be read although its encoding is wrong. Only `strict` refuses it. */
export function objectTo({ strict, warnings, options }: DecodeContext, message: string, element: Held): void {
  if (strict) throw refusing(options.source)('type', message, element);
  warnings.warn(element.start, () => issueAt('type', message, element));
}

function issueAt(code: XmlIssueCode, message: string, element: Held): XmlIssue {
  let path = '';
  for (let at: Held | undefined = element; at; at = at.parent) path = `/${at.local}${path}`;
  const { line, column } = element.start;
  return { code, message, path, property: '', line, column };
}
