import { posix } from 'node:path';
import { decode, XmlError } from 'saxbind';
import { DocxError } from '../model/docx-error';
import { type Relationship, Relationships } from '../ooxml/packaging';
import type { Archive } from './archive';

/** A file of the package, with the relationships that lead from it to others. The package itself has the name `''`. */
export class Part {
  private known?: Map<string, Relationship>;

  constructor(
    private readonly archive: Archive,
    readonly name = '',
  ) {}

  bytes(): Uint8Array | undefined {
    return this.archive.read(this.name);
  }

  /** The part as an instance of a root class, or `undefined` if the package lacks it. */
  decode<T extends object>(...roots: (new () => T)[]): T | undefined {
    const bytes = this.archive.readXml(this.name);
    try {
      // Some writers repeat a property, and Word then takes the last.
      return bytes && decode(roots, bytes, { source: this.name, repeated: 'last' });
    } catch (cause) {
      if (!(cause instanceof XmlError)) throw cause;
      const verdict =
        cause.issues[0]?.code === 'root' ? 'Not a Word document' : 'Not a readable Word document';
      throw new DocxError(`${verdict}: ${cause.message}`, { cause });
    }
  }

  relationship(id: string): Relationship | undefined {
    return this.relationships().get(id);
  }

  /** The parts that this one relates to as `styles`, `footnotes` and so on. */
  related(kind: string): Part[] {
    return [...this.relationships().values()]
      .filter((relationship) => relationship.kind === kind && relationship.mode !== 'External')
      .map(({ target }) => this.at(target));
  }

  /** The part at a path, which starts at this part's folder unless it starts with a slash. */
  at(path: string): Part {
    return new Part(this.archive, posix.resolve('/', posix.dirname(this.name), path).slice(1));
  }

  private relationships(): Map<string, Relationship> {
    return (this.known ??= new Map(
      this.at(`_rels/${posix.basename(this.name)}.rels`)
        .decode(Relationships)
        ?.all.map((relationship) => [relationship.id, relationship]),
    ));
  }
}
