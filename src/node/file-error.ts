import { getSystemErrorMap } from 'node:util';
import { messageOf } from '../errors/describe';

/** The cause of a failed file operation, without Node's code, call and path around it. */
export function describeFileError(error: unknown): string {
  const { code, errno = 0 } = error as NodeJS.ErrnoException;
  return code === 'EISDIR' ? 'it is a directory' : (getSystemErrorMap().get(errno)?.[1] ?? messageOf(error));
}
