import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { XmlError } from '../errors/xml-error';
import { describeFileError } from '../node/file-error';

/** Writes texts by their paths, or none if one would replace a file that does not match `replaceable`. */
export function save(files: ReadonlyMap<string, string>, replaceable: RegExp | 'any'): void {
  for (const path of replaceable === 'any' ? [] : files.keys()) {
    if (existsSync(path) && !attempt(path, () => readFileSync(path, 'utf8')).match(replaceable))
      throw new XmlError(
        `${path}: saxbind did not generate this file; choose another --out, or replace it with --force`,
      );
  }
  for (const [path, text] of files) {
    attempt(path, () => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    });
  }
}

/** Throws if saving would change a file. Git may have changed the ends of its lines. */
export function checkSaved(files: ReadonlyMap<string, string>): void {
  const plain = (text: string): string => text.replaceAll('\r\n', '\n');
  const faults = [...files].flatMap(([path, text]) => {
    const saved = existsSync(path) ? attempt(path, () => readFileSync(path, 'utf8'), 'read') : undefined;
    if (saved !== undefined && plain(saved) === plain(text)) return [];
    return `${path}: it is ${saved === undefined ? 'missing' : 'out of date'}; run the same command without --check`;
  });
  if (faults.length > 0) throw new XmlError(faults.join('\n'));
}

function attempt<T>(path: string, action: () => T, verb = 'written'): T {
  try {
    return action();
  } catch (cause) {
    throw new XmlError(`${path}: it cannot be ${verb}: ${describeFileError(cause)}`, [], { cause });
  }
}
