import { bounded, type XmlIssue } from './xml-issue';

/** The base of every error that saxbind throws about a document, a value or a mapping. */
export class XmlError extends Error {
  override name = 'XmlError';
  /** The faults in document order, at most 100. */
  readonly issues: XmlIssue[];
  /** On a client's error for a 2xx reply that cannot be read. The text is cut at 64 KB, and has credentials hidden. */
  declare readonly reply?: { status: number; headers: Headers; text: string };

  constructor(message: string, issues: XmlIssue[] = [], options?: { cause?: unknown }) {
    super(message, options);
    this.issues = issues.map((issue) => bounded(issue, Infinity));
  }
}

/** The input is not well-formed XML, or its bytes do not fit its encoding. */
export class XmlSyntaxError extends XmlError {
  override name = 'XmlSyntaxError';
}

/** The input went past one of the `limits`. */
export class XmlLimitError extends XmlError {
  override name = 'XmlLimitError';
}

/** A document or a value does not fit its class, its rules or its schema. */
export class XmlValidationError extends XmlError {
  override name = 'XmlValidationError';
}

/** A class is mapped wrongly. It is a fault of the program, never of a document. */
export class XmlDefinitionError extends XmlError {
  override name = 'XmlDefinitionError';
}
