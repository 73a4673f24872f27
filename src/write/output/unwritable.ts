import { validationError } from '../../errors/issue-list';
import type { XmlValidationError } from '../../errors/xml-error';
import { NOWHERE } from '../../errors/xml-issue';

/** Content that XML cannot hold. Whoever knows the property that it came from turns it into an issue. */
export class Unwritable extends Error {
  /** The error for content that came from no property. */
  toXmlError(path = ''): XmlValidationError {
    return validationError([{ code: 'type', message: this.message, path, property: '', ...NOWHERE }]);
  }
}

/** Runs something that writes content which came from no property. */
export function reportingUnwritable<T>(write: () => T, path?: () => string): T {
  try {
    return write();
  } catch (error) {
    throw error instanceof Unwritable ? error.toXmlError(path?.()) : error;
  }
}
