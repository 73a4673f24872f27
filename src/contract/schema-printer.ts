import type { QName } from '../converters/qname';
import { XML_NAMESPACE, XSD_NAMESPACE } from '../xml/namespaces';
import type { XmlElement } from '../xml/nodes';
import type { Description } from './describe';
import {
  type Attribute,
  type ComplexType,
  type Content,
  type Declaration,
  identityOf,
  type Particle,
  type Type,
} from './model';
import { UniqueNames } from './names';
import { plainName, simpleType } from './print-simple-type';
import { type Attributes, xs } from './xs-element';

/** The schema of one namespace. */
interface File {
  uri: string;
  prefix: string;
  /** Whether most of its local elements are in its namespace. Some clients heed only that default, and not `form`. */
  isQualified: boolean;
  imports: Set<string>;
  elements: XmlElement[];
  others: XmlElement[];
}

/** Sorts a description into one `<xs:schema>` for each namespace, that of the first root first. */
export class SchemaPrinter {
  private readonly files = new Map<string, File>();
  private readonly names = new UniqueNames();
  /** What has been declared, by its kind and name, or by all that it says. */
  private readonly globals = new Map<string, string>();
  private readonly shared = new Map<string, QName>();

  constructor(private readonly description: Description) {
    const { elements, types } = description;
    for (const { name } of elements) this.fileOf(name.uri);
    for (const root of elements) this.addGlobal('element', root);
    for (const type of types) {
      const file = this.fileOf(type.name.uri);
      file.others.push(this.complexType(type, file, type.name.local));
    }
  }

  /** The declarations of all prefixes that {@link qualified} gives. */
  get declarations(): Record<string, string> {
    const named = [...this.files.values()].filter(({ uri }) => uri !== '' && uri !== XML_NAMESPACE);
    return {
      'xmlns:xs': XSD_NAMESPACE,
      ...Object.fromEntries(named.map(({ prefix, uri }) => [`xmlns:${prefix}`, uri])),
    };
  }

  /** The first imports all others, since a subtype or another root may be in one that nothing refers to. */
  schemas(locationOf?: (uri: string) => string): Map<string, XmlElement> {
    const uris = [...this.files.keys()];
    return new Map(
      [...this.files.values()].map(({ uri, isQualified, imports, elements, others }, index) => {
        const imported = uris.filter((other) => other !== uri && (index === 0 || imports.has(other)));
        const schema = xs(
          'schema',
          {
            ...this.declarations,
            targetNamespace: uri || undefined,
            elementFormDefault: isQualified ? 'qualified' : undefined,
          },
          imported.map((other) =>
            xs('import', { namespace: other || undefined, schemaLocation: locationOf?.(other) }),
          ),
          elements,
          others,
        );
        return [uri, schema];
      }),
    );
  }

  qualified({ uri, local }: QName, from?: File): string {
    from?.imports.add(uri);
    return uri === '' ? local : `${this.fileOf(uri).prefix}:${local}`;
  }

  private fileOf(uri: string): File {
    if (this.files.has(uri)) return this.files.get(uri)!;
    const prefix = uri === XML_NAMESPACE ? 'xml' : this.files.size === 0 ? 'tns' : `ns${this.files.size}`;
    const uris = this.description.types.flatMap(({ name, content }) =>
      name.uri === uri ? urisIn(content) : [],
    );
    const count = (wanted: string): number => uris.filter((each) => each === wanted).length;
    const isQualified = uri !== '' && count(uri) >= count('');
    return this.files
      .set(uri, { uri, prefix, isQualified, imports: new Set(), elements: [], others: [] })
      .get(uri)!;
  }

  /** Whether a name is now declared globally as it is here. */
  private addGlobal(tag: 'element' | 'attribute', { name, type, isNillable = false }: Declaration): boolean {
    const [key, identity] = [identityOf([tag, name]), identityOf([type, isNillable])];
    if (!this.globals.has(key)) {
      this.globals.set(key, identity);
      const file = this.fileOf(name.uri);
      file.elements.push(this.declaration(tag, { name, type, isNillable }, file));
    }
    return this.globals.get(key) === identity;
  }

  /** A named definition, which is made once, in the first file that needs it. */
  private define(key: unknown[], file: File, claim: () => string, make: (name: string) => XmlElement): QName {
    const identity = identityOf(key);
    if (!this.shared.has(identity)) {
      const local = claim();
      this.shared.set(identity, { uri: file.uri, local });
      file.others.push(make(local));
    }
    return this.shared.get(identity)!;
  }

  private declaration(
    tag: string,
    { name, type, isNillable }: Declaration,
    file: File,
    more: Attributes = {},
  ): XmlElement {
    const inner = 'content' in type ? this.complexType(type, file) : undefined;
    return xs(
      tag,
      {
        name: name.local,
        type: inner ? undefined : this.typeName(type, file),
        nillable: isNillable || undefined,
        ...more,
      },
      inner,
    );
  }

  /**
   * A name in another file's namespace is declared there: globally, or if that name has another type already, in a group of its own.
   */
  private use(
    tag: 'element' | 'attribute',
    declared: Declaration,
    file: File,
    presence: Attributes = {},
  ): XmlElement {
    const { uri, local } = declared.name;
    const isElement = tag === 'element';
    if (uri === '' || uri === file.uri) {
      const isUsual = (uri !== '') === (isElement && file.isQualified);
      return this.declaration(tag, declared, file, {
        form: isUsual ? undefined : uri ? 'qualified' : 'unqualified',
        ...presence,
      });
    }
    if (this.addGlobal(tag, declared))
      return xs(tag, { ref: this.qualified(declared.name, file), ...presence });
    const home = this.fileOf(uri);
    const group = this.define(
      [tag, declared],
      home,
      () => this.names.claim(local, uri),
      (name) =>
        isElement
          ? xs('group', { name }, xs('sequence', {}, this.use(tag, declared, home)))
          : xs('attributeGroup', { name }, this.use(tag, declared, home, presence)),
    );
    return xs(isElement ? 'group' : 'attributeGroup', {
      ref: this.qualified(group, file),
      ...(isElement && presence),
    });
  }

  private typeName(type: Type, file: File): string {
    if ('named' in type) return this.qualified(type.named, file);
    const { simple, hint } = type as Extract<Type, { simple: unknown }>;
    const claim = (): string => this.description.typeNames.claim(hint, file.uri);
    return (
      plainName(simple) ??
      this.qualified(
        this.define([hint, simple], file, claim, (name) => simpleType(simple, name)),
        file,
      )
    );
  }

  private complexType(
    { content, base, isAbstract }: Partial<ComplexType> & { content: Content },
    file: File,
    name?: string,
  ): XmlElement {
    const { text, particles, isMixed } = content;
    const attributes = [
      ...content.attributes.map((each: Attribute) =>
        this.use('attribute', each, file, { use: each.isRequired ? 'required' : undefined }),
      ),
      ...(content.hasAnyAttribute ? [xs('anyAttribute', { processContents: 'skip' })] : []),
    ];
    const inner = text
      ? base?.by === 'restriction'
        ? xs('simpleType', {}, xs('restriction', { base: this.typeName(text, file) }))
        : undefined
      : particles.length > 0
        ? xs(
            'sequence',
            {},
            particles.map((each) => this.particle(each, file)),
          )
        : undefined;
    const from = base ? this.qualified(base.name, file) : text && this.typeName(text, file);
    const body = from
      ? [
          xs(
            text ? 'simpleContent' : 'complexContent',
            {},
            xs(base?.by ?? 'extension', { base: from }, inner, attributes),
          ),
        ]
      : [inner, attributes];
    return xs(
      'complexType',
      { name, abstract: isAbstract || undefined, mixed: isMixed || undefined },
      ...body,
    );
  }

  private particle({ elements, min, max }: Particle, file: File): XmlElement {
    const occurs = {
      minOccurs: min === 1 ? undefined : min,
      maxOccurs: max === 1 ? undefined : max >= 2 ** 30 ? 'unbounded' : max,
    };
    if (elements.length === 0) return xs('any', { processContents: 'skip', ...occurs });
    if (elements.length === 1) return this.use('element', elements[0], file, occurs);
    return xs(
      'choice',
      occurs,
      elements.map((each) => this.use('element', each, file)),
    );
  }
}

function urisIn({ particles }: Content): string[] {
  return particles
    .flatMap(({ elements }) => elements)
    .flatMap(({ name, type }) => [name.uri, ...('content' in type ? urisIn(type.content) : [])]);
}
