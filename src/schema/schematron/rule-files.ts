import { resolve } from 'node:path';
import type { XmlError } from '../../errors/xml-error';
import { type Locate, whyNotFound } from '../../node/schema-locator';
import { trim } from '../../xml/characters';
import { XPathFailure, XPathLimit } from '../../xpath/failure';
import { attributeOf, elementsIn, type Node } from '../../xpath/tree/node';
import { readTree } from '../../xpath/tree/read-tree';
import { schemaIssue } from '../document/schema-issue';
import { brokenSchema } from '../files/broken-schema';
import { LocalParts } from '../files/local-parts';
import { readSchemaFile } from '../files/read-file';
import { pathOf } from './node-path';

export const SCHEMATRON = 'http://purl.oclc.org/dsdl/schematron';
export const XSLT = 'http://www.w3.org/1999/XSL/Transform';
const XINCLUDE = 'http://www.w3.org/2001/XInclude';

/** `rule` or `xsl:key`, whatever prefixes the file uses. It is empty for a foreign element, and for other nodes. */
export function tagOf({ kind, name }: Node): string {
  if (kind !== 'element') return '';
  return name.uri === SCHEMATRON ? name.local : name.uri === XSLT ? `xsl:${name.local}` : '';
}

export const faultAt = (element: Node, message: string): XmlError =>
  brokenSchema([{ file: element.tree.uri!, issue: schemaIssue(message, element, pathOf(element)) }]);

export function refuse(element: Node, message: string): never {
  throw faultAt(element, message);
}

export const unsupported = (element: Node): never =>
  refuse(element, `<${element.name.text}> is not supported in <${element.parent!.name.text}>`);

/** Gives the place of an element to what goes wrong with its XPath. */
export function at<T>(element: Node, subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof XPathFailure || error instanceof XPathLimit)
      refuse(element, `in ${subject}: ${error.message}`);
    if (error instanceof RangeError) refuse(element, `${subject} is nested too deeply`);
    throw error;
  }
}

/** An attribute that holds a name or a word. */
export const wordOf = (element: Node, name: string): string | undefined => {
  const value = attributeOf(element, name);
  return value && trim(value);
};

export const needed = (element: Node, name: string): string =>
  wordOf(element, name) ?? refuse(element, `<${element.name.text}> needs the attribute ${name}`);

/** The files that rules consist of and refer to. They are trusted, and each is read once, on loading. */
export class RuleFiles {
  /** Those that `document()` has named. */
  readonly tables = new Set<Node>();
  private readonly documents = new Map<string, Node>();

  constructor(private readonly locate: Locate) {}

  read(path: string): Node {
    const known = this.documents.get(resolve(path));
    if (known) return known;
    const resolveExternal = new LocalParts(this.locate).resolve;
    const document = readTree(readSchemaFile(path), { source: path, base: path, resolveExternal });
    this.documents.set(resolve(path), document);
    return document;
  }

  lookUp(path: string): Node {
    this.tables.add(this.read(path));
    return this.read(path);
  }

  /** The path of a file that an element names. An empty location means its own. */
  find(location: string, { tree }: Node): string | undefined {
    return location === '' ? tree.uri : this.locate({ location, alias: undefined, from: tree.uri! });
  }

  /** The root element of the file in `href`, or the element whose id follows a `#`. */
  target(reference: Node): Node {
    const href = needed(reference, 'href');
    const [location, id] = href.split('#');
    const document = this.read(this.find(location, reference) ?? refuse(reference, whyNotFound(location)));
    if (id === undefined) return document.firstElement!;
    const named = document.tree.named
      .get('id')
      ?.find((node) => node.kind === 'attribute' && node.text === id);
    return named?.parent ?? refuse(reference, `${href} names no element`);
  }

  /** The children of Schematron and XSLT, with what each `include` and `extends href` stands for in its place. */
  children(element: Node, way: Node[] = []): Node[] {
    return elementsIn(element).flatMap((child) => this.expand(child, way));
  }

  private expand(element: Node, way: Node[]): Node[] {
    const tag = tagOf(element);
    const { uri, local, text } = element.name;
    // Other foreign elements are notes, but these would drop rules.
    if (uri === XINCLUDE) refuse(element, `<${text}> is not supported; use the <include> of Schematron`);
    if (uri === '' && /^(?:pattern|rule|assert|report|include|extends)$/.test(local))
      refuse(element, `<${text}> is in no namespace, and not in that of Schematron`);
    if (tag !== 'include' && (tag !== 'extends' || wordOf(element, 'href') === undefined))
      return ['', 'title', 'p', 'xsl:output'].includes(tag) ? [] : [element];
    if (way.includes(element)) refuse(element, `${needed(element, 'href')} includes itself`);
    const target = this.target(element);
    if (tag === 'extends') return this.children(target, [...way, element]);
    if (tagOf(target) === '' || tagOf(target) === 'schema')
      refuse(
        element,
        `<${target.name.text}> cannot be included; include takes a part of a schema, such as a pattern`,
      );
    return this.expand(target, [...way, element]);
  }
}
