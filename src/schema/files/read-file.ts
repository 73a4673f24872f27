import { readFileSync } from 'node:fs';
import { XmlError } from '../../errors/xml-error';
import { describeFileError } from '../../node/file-error';

export function readSchemaFile(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new XmlError(`${path}: the schema cannot be read: ${describeFileError(cause)}`, [], { cause });
  }
}
