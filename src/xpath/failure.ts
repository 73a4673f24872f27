/** An expression has no value for what it was given, or cannot be parsed. */
export class XPathFailure extends Error {}

/** The work on a document has passed a limit, so nothing more is evaluated. */
export class XPathLimit extends Error {}

export function fail(cause: string): never {
  throw new XPathFailure(cause);
}

/** What it costs to throw, in the steps of a `Budget`. */
export const FAILURE_STEPS = 1000;
