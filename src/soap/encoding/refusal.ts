import { validationError } from '../../errors/issue-list';
import type { XmlValidationError } from '../../errors/xml-error';
import type { XmlIssueCode } from '../../errors/xml-issue';
import type { Held } from './held';

/** Makes the error for an element whose encoding leaves nothing to read. */
export type Refuse = (code: XmlIssueCode, message: string, element: Held) => XmlValidationError;

export function refusing(source: string | undefined): Refuse {
  return (code, message, element) => {
    let path = '';
    for (let at: Held | undefined = element; at; at = at.parent) path = `/${at.local}${path}`;
    const { line, column } = element.start;
    return validationError([{ code, message, path, property: '', line, column }], source);
  };
}
