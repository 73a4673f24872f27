import { fileURLToPath } from 'node:url';

/** The path that a path or a `file:` URL names. */
export function pathOf(location: string | URL): string {
  return typeof location === 'string' && !location.startsWith('file:') ? location : fileURLToPath(location);
}
