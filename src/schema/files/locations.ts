import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { localPaths } from '../../node/file-resolver';
import type { SchemaOptions } from '../options';
import { givenPath } from './given-path';

/** How a schema file names another. */
export interface Reference {
  location: string | undefined;
  /** The namespace of an import, or a public identifier. */
  alias: string | undefined;
  /** The path of the file that holds the reference. */
  from: string;
}

/** The path of the file that a reference means. A file from `locations` is not checked, so that reading it says what is wrong. */
export function findFile(
  { location, alias, from }: Reference,
  { locations = {} }: SchemaOptions,
): string | undefined {
  const key = [location, alias].find((name) => name !== undefined && Object.hasOwn(locations, name));
  if (key !== undefined) return givenPath(locations[key]);
  return localPaths(location ?? '')
    .map((path) => (isAbsolute(path) ? path : join(dirname(from), path.replaceAll('\\', '/'))))
    .flatMap(inAnyCase)
    .find(isFile);
}

/** Why {@link findFile} found nothing, and what to do. */
export function whyNotFound(location: string): string {
  const cause =
    localPaths(location).length > 0 ? 'does not exist' : 'is not a local file, and nothing is fetched';
  return `${JSON.stringify(location)} ${cause}; give a file for it in the locations option`;
}

/** Schemas that were written on Windows often name a file in another letter case. The exact name comes first. */
function inAnyCase(path: string): string[] {
  try {
    const names = readdirSync(dirname(path)).filter(
      (name) => name.toLowerCase() === basename(path).toLowerCase(),
    );
    return [path, ...names.sort().map((name) => join(dirname(path), name))];
  } catch {
    return [path];
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
