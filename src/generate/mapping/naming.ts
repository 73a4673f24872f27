import type { QName } from '../../converters/qname';
import { type Names, pascalCase } from '../code/identifiers';

/** Chooses the names that a module exports. Where one is taken, it says what tells the two apart. */
export class Naming {
  constructor(
    readonly names: Names,
    private readonly prefixes: ReadonlyMap<string, string>,
  ) {}

  ofElement(name: QName): string {
    return this.qualified(name, 'Element');
  }

  ofType(name: QName): string {
    // BPMN and others mark their types as `tTask`.
    return this.qualified({ ...name, local: name.local.replace(/^t(?=\p{Lu}\p{Ll})/u, '') }, 'Type');
  }

  /** The name for something that has none but that of its element or attribute. */
  ofLocal(hint: string, suffix: string, owner = ''): string {
    return this.names.claim(...[hint, `${owner} ${hint}`, `${hint} ${suffix}`].map(pascalCase));
  }

  private qualified({ uri, local }: QName, suffix: string): string {
    const name = pascalCase(local);
    const prefixed = pascalCase(`${this.prefixes.get(uri) ?? ''} ${name}`);
    return this.names.claim(name, name.endsWith(suffix) ? name : name + suffix, prefixed);
  }
}
