import type { XmlError } from 'saxbind';

/** What a function throws. */
export function thrown(run: () => unknown): XmlError {
  try {
    run();
  } catch (error) {
    return error as XmlError;
  }
  throw new Error('Nothing was thrown.');
}

/** What a promise rejects with. */
export const rejection = (promise: Promise<unknown>): Promise<XmlError> =>
  promise.then(
    () => Promise.reject(new Error('Nothing was thrown.')),
    (error) => error,
  );

/** The issues that a function throws, as `code path` each. */
export const issuesOf = (run: () => unknown) => thrown(run).issues.map(({ code, path }) => `${code} ${path}`);
