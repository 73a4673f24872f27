import { XML_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces';
import { around, layOut, object, quoted } from '../code/code';
import { constantCase, Names } from '../code/identifiers';
import { childElementsOf, type ClassModel } from '../model/model';

/** The namespace constants of a module, each declared when it is first used. */
export class Namespaces {
  /** Whether no element is in a namespace, so that no class has to name one. */
  readonly isPlain: boolean;
  private readonly constants = new Map<string, string>();
  private readonly statements = new Map<string, string[]>();
  private readonly takenPrefixes = new Names(['xml', 'xmlns', 'xsi']);
  /** The namespace that is written without a prefix. That suits only documents in which every element has one. */
  private readonly main: string | undefined;

  constructor(
    classes: readonly ClassModel[],
    roots: readonly ClassModel[],
    private readonly names: Names,
    private readonly prefixes: ReadonlyMap<string, string>,
  ) {
    const children = classes.flatMap(({ properties }) => properties.flatMap(childElementsOf));
    const uris = [...roots.map(({ root }) => root!.uri), ...children.map(({ name }) => name.uri)];
    this.isPlain = uris.every((uri) => uri === '') && classes.every(({ typeName }) => !typeName?.uri);
    this.main = uris.includes('') ? undefined : uris[0];
  }

  get declarations(): string[] {
    return [...this.statements.keys()].sort().flatMap((constant) => this.statements.get(constant)!);
  }

  /** The expression for a namespace. */
  of(uri: string): string {
    if (uri === '') return "''";
    let constant = this.constants.get(uri);
    if (constant) return constant;
    const prefix = this.prefixOf(uri);
    constant = this.names.claim(constantCase(`${prefix ?? (uri === XSI_NAMESPACE ? 'xsi' : '')} ns`));
    const value = prefix ? object({ uri: quoted(uri), prefix: quoted(prefix) })! : quoted(uri);
    this.statements.set(constant, layOut(around(`const ${constant} = `, value, ';')));
    this.constants.set(uri, constant);
    return constant;
  }

  private prefixOf(uri: string): string | undefined {
    if (uri === XML_NAMESPACE) return 'xml';
    // A prefix would be declared on every root, and saxbind finds `xsi` by itself where it is needed.
    if (uri === XSI_NAMESPACE || uri === this.main) return undefined;
    return this.takenPrefixes.claim(this.prefixes.get(uri) ?? lastWordOf(uri));
  }
}

/** A prefix for a namespace that the inputs give none. */
function lastWordOf(uri: string): string {
  const words = uri.toLowerCase().match(/[a-z]{3,}/g) ?? [];
  return words.findLast((word) => !/^(?:xml|xsd$|org$|com$)/.test(word)) ?? 'other';
}

/** The namespace that most of some names are in. */
export function commonest(names: readonly { uri: string }[]): string | undefined {
  const counts = new Map<string, number>();
  for (const { uri } of names) counts.set(uri, (counts.get(uri) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
