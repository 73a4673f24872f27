import type { QName } from '../../converters/qname';
import { quote } from '../../errors/describe';
import { type Names, pascalCase } from '../code/identifiers';
import type { GenerateOptions } from '../options';
import { ByName } from './by-name';

/** Chooses the names that a module exports. Where one is taken, it says what tells the two apart. */
export class Naming {
  readonly given: ByName<string>;
  private readonly handedOut = new Set<string>();

  constructor(
    readonly names: Names,
    private readonly prefixes: ReadonlyMap<string, string>,
    given: GenerateOptions['names'],
  ) {
    this.given = new ByName('names (--rename)', given, (name, refuse) => {
      // No keyword starts with a capital.
      if (!/^(?=\p{Lu})\p{ID_Start}\p{ID_Continue}*$/u.test(name))
        refuse(`${quote(name)} is not a class name that starts with a capital`);
      return names.claim(name) === name ? name : refuse(`the name ${name} is taken`);
    });
  }

  /** The name that the user has chosen. An element and a type may be namesakes, and then the first to ask has it. */
  chosenFor(name: QName | undefined): string | undefined {
    const chosen = this.given.find(name);
    if (chosen === undefined || this.handedOut.has(chosen)) return undefined;
    this.handedOut.add(chosen);
    return chosen;
  }

  ofElement(name: QName): string {
    return this.chosenFor(name) ?? this.qualified(name, 'Element');
  }

  ofType(name: QName): string {
    const chosen = this.chosenFor(name);
    if (chosen !== undefined) return chosen;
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
