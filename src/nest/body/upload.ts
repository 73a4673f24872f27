import { Readable } from 'node:stream';
import { describeValue, messageOf } from '../../errors/describe';
import { limitBytes } from '../../http/size';
import { isBytes } from '../../input/bytes';
import { sourceOf, type Upload } from '../host/uploads';
import { requestProblem, XmlProblemException } from '../problem/exception';

/**
 * The document in what a pipe was given, within a limit. A body or a query can spell out a file with any `path`, so that
 * is followed only with `mayBeStored`.
 */
export async function readUpload(
  given: unknown,
  limit: number,
  subject: string,
  mayBeStored: boolean,
): Promise<{ content: string | Uint8Array; contentType?: string }> {
  const tooLarge = (): Error => requestProblem(413, 'limit', `${subject} is larger than ${limit} bytes`);
  const upload: Upload = typeof given === 'object' && !isBytes(given) ? given! : { value: given };
  const source = sourceOf(upload, limit, mayBeStored);
  if (source === undefined)
    throw requestProblem(400, 'type', `${subject} must be XML text or one file, not ${describeValue(given)}`);

  const content = source instanceof Readable ? await readAll(source, limit, tooLarge) : source;
  if (Buffer.byteLength(content) > limit) throw tooLarge();
  if (upload.valueTruncated === true || (upload.file as { truncated?: unknown } | null)?.truncated === true)
    throw requestProblem(413, 'limit', `${subject} is larger than an upload may be`);
  if (content.length === 0) throw requestProblem(400, 'syntax', `${subject} is empty`);
  return {
    content,
    contentType: isBytes(content) && typeof upload.mimetype === 'string' ? upload.mimetype : undefined,
  };
}

async function readAll(stream: Readable, limit: number, tooLarge: () => Error): Promise<Uint8Array> {
  const isStored = 'path' in stream;
  const parts: Uint8Array[] = [];
  try {
    for await (const chunk of limitBytes(stream.iterator({ destroyOnReturn: isStored }), limit, tooLarge))
      parts.push(chunk);
  } catch (error) {
    // The rest of the request waits behind an upload that is not read.
    stream.resume();
    if (isStored || error instanceof XmlProblemException) throw error;
    throw requestProblem(400, 'syntax', `the upload is incomplete: ${messageOf(error)}`);
  }
  return Buffer.concat(parts);
}
