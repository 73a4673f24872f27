import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { XmlError } from '../../errors/xml-error';
import type { ReadOptions } from '../../input/read-options';
import { describeFileError } from '../../node/file-error';
import { parseDocument } from '../../tree/parse-document';
import { isNCName, isQName } from '../../xml/names';
import { declaredPrefix } from '../../xml/namespaces';
import { isElement } from '../../xml/nodes';
import { fileOf, type Node, resolveName, setFile, tokenOf } from './node';

/** Reads the input files, and finds those that they name. It never leaves the local file system. */
export class Files {
  /** The first prefix that an input binds to each namespace. */
  readonly prefixes = new Map<string, string>();
  /** The names that have a prefix but no namespace. */
  readonly undeclared: { node: Node; name: string }[] = [];
  private readonly roots = new Map<string, Node>();

  constructor(
    private readonly locations: Readonly<Record<string, string>>,
    private readonly onProgress: (message: string) => void,
    private readonly options: ReadOptions = {},
  ) {}

  /** A file's root element, which is the same each time for the same `variant`. */
  async read(file: string, variant = ''): Promise<Node> {
    const unreadable = (cause: unknown): never => {
      throw new XmlError(`${file} cannot be read: ${describeFileError(cause)}`, [], { cause });
    };
    const key = `${await realpath(file).catch(() => file)}\0${variant}`;
    let root = this.roots.get(key);
    if (root) return root;
    this.onProgress(`Reading ${file}`);
    const bytes = await readFile(file).catch(unreadable);
    ({ root } = parseDocument(bytes, {
      ...this.options,
      source: file,
      base: resolve(file),
      comments: false,
      namespaceErrors: 'ignore',
    }));
    setFile(root, file);
    this.roots.set(key, root);
    this.survey(root);
    return root;
  }

  /** The file that an import or include means, if it is there. */
  async locate(from: Node, location: string | undefined, namespace?: string): Promise<string | undefined> {
    for (const key of [location, namespace])
      if (key !== undefined && Object.hasOwn(this.locations, key)) return this.locations[key];
    const path = location && localPath(location, fileOf(from));
    return path ? existingFile(path) : undefined;
  }

  private survey(node: Node): void {
    const names = [node.name];
    for (const [name, uri] of node.attributes) {
      const prefix = declaredPrefix(name);
      if (prefix === undefined) names.push(name);
      else if (prefix !== '' && isNCName(prefix) && !this.prefixes.has(uri)) this.prefixes.set(uri, prefix);
    }
    const name = names.find((each) => each.includes(':') && !(isQName(each) && resolveName(node, each)));
    if (name) this.undeclared.push({ node, name });
    else for (const child of node.children) if (isElement(child)) this.survey(child);
  }
}

export function missingFile(reference: Node): string {
  return `${tokenOf(reference, 'schemaLocation') ?? tokenOf(reference, 'location')} is not a local file (map it to one with the locations option)`;
}

/** The path that a URI reference in a file means, relative if that file's is. */
function localPath(location: string, from: string): string | undefined {
  try {
    const url = new URL(location, pathToFileURL(from));
    // On Windows, even looking at a path that has a host contacts it.
    if (url.protocol !== 'file:' || url.host !== '') return undefined;
    return isAbsolute(from) ? fileURLToPath(url) : relative('.', fileURLToPath(url));
  } catch {
    return undefined;
  }
}

/** Schemas that were written on Windows often name a file in another letter case. */
async function existingFile(path: string): Promise<string | undefined> {
  const names = await readdir(dirname(path)).catch((): string[] => []);
  const wanted = basename(path);
  const name = names.includes(wanted)
    ? wanted
    : names.sort().find((each) => each.toLowerCase() === wanted.toLowerCase());
  const file = join(dirname(path), name ?? wanted);
  return (await stat(file).catch(() => undefined))?.isFile() ? file : undefined;
}
