import type { QName } from '../../converters/qname';
import { describeElement } from '../../errors/describe';
import { append } from '../../xml/append';
import { ENCODING_NAMESPACES } from '../../xml/soap-encoding';
import { XML_NAMESPACE, XSD_NAMESPACE } from '../../xml/namespaces';
import { type Files, missingFile } from '../source/files';
import { childrenOf, faultAt, fileOf, keyOf, type Node, requiredToken, tokenOf } from '../source/node';
import type { Warnings } from '../source/warnings';
import { checkAttributes } from './check-attributes';

/** The symbol spaces of a schema. */
export type Space = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

const SPACES = new Map<string, Space>([
  ['simpleType', 'type'],
  ['complexType', 'type'],
  ['element', 'element'],
  ['attribute', 'attribute'],
  ['group', 'group'],
  ['attributeGroup', 'attributeGroup'],
]);

/** One `<xs:schema>`. */
export interface Schema {
  node: Node;
  /** Its target namespace, or if it has none, that of the schema that includes it. */
  namespace: string;
  includes: Schema[];
  imports: Schema[];
}

export function isSchema({ uri, local }: Node): boolean {
  return uri === XSD_NAMESPACE && local === 'schema';
}

/** Schemas with all that they include, import and redefine, and their global definitions by name. */
export class SchemaSet {
  /** The includes and imports whose files are not there. */
  readonly missing: { namespace: string; reference: Node }[] = [];
  /** The namespaces that are imported without a location. */
  readonly unlocated = new Set<string>();
  /** What each definition in an `<xs:redefine>` takes the place of. */
  readonly replaced = new Map<Node, Node>();
  private readonly schemas = new Map<Node, Schema>();
  private readonly definitions = new Map<string, Node>();
  private byLocal: Map<string, Node[]> | undefined;

  constructor(
    private readonly files: Files,
    private readonly warnings: Warnings,
  ) {}

  async add(node: Node, inherited = ''): Promise<Schema> {
    let schema = this.schemas.get(node);
    if (schema) return schema;
    schema = { node, namespace: tokenOf(node, 'targetNamespace') ?? inherited, includes: [], imports: [] };
    this.schemas.set(node, schema);
    checkAttributes(node, this.warnings);

    for (const child of childrenOf(node)) {
      if (['include', 'import', 'redefine'].includes(child.local)) await this.follow(child, schema);
      else if (SPACES.has(child.local)) this.define(child);
      else if (child.local !== 'annotation' && child.local !== 'notation')
        this.warnings.add(child, `<${child.name}> is not part of XSD 1.0, and is left out`);
    }
    return schema;
  }

  hasNamespace(uri: string): boolean {
    return [...this.schemas.values()].some(({ namespace }) => namespace === uri);
  }

  schemaOf(node: Node): Schema {
    return this.schemas.get(node) ?? this.schemaOf(node.parent!);
  }

  nameOf(definition: Node): QName {
    return { uri: this.schemaOf(definition).namespace, local: requiredToken(definition, 'name') };
  }

  find(space: Space, name: QName): Node | undefined {
    return this.definitions.get(space + keyOf(name));
  }

  /** The definition that has a local name, if only one has. All schemas must have been added. */
  findByLocal(space: Space, local: string): Node | undefined {
    if (!this.byLocal) {
      this.byLocal = new Map();
      for (const node of this.definitions.values())
        append(this.byLocal, `${SPACES.get(node.local)} ${tokenOf(node, 'name')}`, node);
    }
    const found = this.byLocal.get(`${space} ${local}`);
    return found?.length === 1 ? found[0] : undefined;
  }

  /** The global definitions that are written with one tag, such as `complexType`. */
  all(tag: string): Node[] {
    return [...this.definitions.values()].filter(({ local }) => local === tag);
  }

  /** Warns of the missing files, but not of an import whose namespace is known from elsewhere. */
  reportMissing(): void {
    const known = new Set([
      XML_NAMESPACE,
      XSD_NAMESPACE,
      ...Object.values(ENCODING_NAMESPACES),
      ...[...this.schemas.values()].map((each) => each.namespace),
    ]);
    for (const { namespace, reference } of this.missing)
      if (reference.local !== 'import' || !known.has(namespace))
        this.warnings.add(reference, missingFile(reference));
  }

  private async follow(reference: Node, schema: Schema): Promise<void> {
    const isImport = reference.local === 'import';
    const namespace = isImport ? (tokenOf(reference, 'namespace') ?? '') : schema.namespace;
    const location = tokenOf(reference, 'schemaLocation');
    const file = this.files.locate(reference, location, isImport ? namespace : undefined);
    if (file === undefined) {
      if (location !== undefined) this.missing.push({ namespace, reference });
      else this.unlocated.add(namespace);
      return;
    }
    let root = await this.files.read(file);
    if (!isSchema(root))
      throw faultAt(
        reference,
        `${file} is not a schema: its root is ${describeElement(root.local, root.uri)}`,
      );
    const isChameleon = !isImport && namespace !== '' && tokenOf(root, 'targetNamespace') === undefined;
    if (isChameleon) root = await this.files.read(file, namespace);
    (isImport ? schema.imports : schema.includes).push(await this.add(root, isChameleon ? namespace : ''));

    for (const definition of childrenOf(reference, ...SPACES.keys())) {
      const original = this.definitions.get(this.keyOf(definition));
      if (!original) throw faultAt(definition, `${file} has no ${this.nameOf(definition).local} to redefine`);
      this.replaced.set(definition, original);
      this.definitions.set(this.keyOf(definition), definition);
    }
  }

  private define(definition: Node): void {
    const first = this.definitions.get(this.keyOf(definition));
    if (!first) return void this.definitions.set(this.keyOf(definition), definition);
    this.warnings.add(
      definition,
      `${this.nameOf(definition).local} is defined twice; the one on line ${first.line}` +
        `${fileOf(first) === fileOf(definition) ? '' : ' of another file'} is used`,
    );
  }

  private keyOf(definition: Node): string {
    return SPACES.get(definition.local)! + keyOf(this.nameOf(definition));
  }
}
