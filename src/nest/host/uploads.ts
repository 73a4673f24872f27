import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { isBytes } from '../../input/bytes';

/** What is used of a file of Multer, or a part of `@fastify/multipart`. */
export interface Upload {
  mimetype?: unknown;
  /** Multer's memory storage. */
  buffer?: unknown;
  /** Multer's disk storage. */
  path?: unknown;
  destination?: unknown;
  filename?: unknown;
  /** A file of Fastify, which `attachFieldsToBody` has read into `_buf`, or `saveRequestFiles` to `filepath`. */
  file?: unknown;
  _buf?: unknown;
  filepath?: unknown;
  /** A field of Fastify. */
  value?: unknown;
  valueTruncated?: unknown;
}

export function sourceOf(
  upload: Upload,
  limit: number,
  mayBeStored: boolean,
): string | Uint8Array | Readable | undefined {
  const { value, buffer, _buf, file, filepath } = upload;
  if (typeof value === 'string') return value;
  const bytes = [value, buffer, _buf].find(isBytes);
  if (bytes) return bytes;
  if (file instanceof Readable)
    return typeof filepath === 'string' ? createReadStream(filepath, { end: limit }) : file;
  return mayBeStored && isStoredByMulter(upload)
    ? createReadStream(upload.path as string, { end: limit })
    : undefined;
}

function isStoredByMulter({ path, destination, filename }: Upload): boolean {
  return (
    typeof destination === 'string' && typeof filename === 'string' && path === join(destination, filename)
  );
}
