import { readFileSync, realpathSync } from 'node:fs';
import { WSDL } from '../../../contract/wsdl';
import { render } from '../../../encode/render';
import { XmlDefinitionError } from '../../../errors/xml-error';
import { localPaths } from '../../../node/file-resolver';
import { givenPath } from '../../../node/given-path';
import { schemaLocator, whyNotFound } from '../../../node/schema-locator';
import type { LocatedElement } from '../../../tree/document';
import { parseDocument } from '../../../tree/parse-document';
import { isElement, type XmlAttribute } from '../../../xml/nodes';
import type { Operation } from '../operation-index';
import type { SoapControllerOptions } from '../options';
import { ownPorts } from './own-ports';

const BINDINGS = [`${WSDL}soap/`, `${WSDL}soap12/`];
const SCHEMA = /^http:\/\/www\.w3\.org\/(1999|2000\/10|2001)\/XMLSchema$/;

/** What a service has from its WSDL. */
export interface Contract {
  /** The WSDL and the files that it imports, each by its query, such as `xsd=1`, and as text for the service's address. */
  files: ReadonlyMap<string, (address: string) => string>;
  /** The actions in WS-Addressing that it states for replies. */
  replyActions: ReadonlyMap<Operation, string>;
}

/** Reads all files at once, so that nothing in a request ever becomes a path. */
export function readContract(
  wsdl: string | URL,
  operations: Operation[],
  locations: SoapControllerOptions['locations'] = {},
): Contract {
  const locate = schemaLocator('@SoapController', locations);
  const files = new Map<string, (address: string) => string>();
  const roots: LocatedElement[] = [];
  const queries = new Map<string, string>();

  function add(path: string): string {
    const file = realpathSync(path);
    if (queries.has(file)) return queries.get(file)!;
    const { root } = parseDocument(readFileSync(file), { source: path });
    if (root.uri !== WSDL && !SCHEMA.test(root.uri))
      throw new XmlDefinitionError(
        `${path} is neither a WSDL 1.1 document nor a schema, so it is not served.`,
      );
    const query = queries.size === 0 ? 'wsdl' : `${root.uri === WSDL ? 'wsdl' : 'xsd'}=${queries.size}`;
    queries.set(file, query);
    roots.push(root);

    /** The attributes that get the address, and the query that follows it in each. */
    const links = new Map<XmlAttribute, string>();
    for (const element of elementsOf(root)) {
      const find = (wanted: string | undefined): XmlAttribute | undefined =>
        element.attributes.find(([name]) => name === wanted);
      const link = find(linkAttribute(element));
      if (!link) continue;
      const target = locate({ location: link[1], alias: find('namespace')?.[1], from: path });
      if (target) links.set(link, `?${add(target)}`);
      else if (localPaths(link[1]).length > 0)
        throw new XmlDefinitionError(`${path}:${element.line}: ${whyNotFound(link[1])}.`);
    }
    files.set(query, (address) => {
      for (const [attribute, rest] of links) attribute[1] = address + rest;
      for (const port of ports) pointAt(port, address);
      return render(root);
    });
    return query;
  }

  add(givenPath(wsdl, '@SoapController'));
  const { ports, replyActions } = ownPorts(roots, operations);
  return { files, replyActions };
}

/** Puts an address into a SOAP port, and into its endpoint reference, which must agree. https://www.w3.org/TR/ws-addr-metadata/#eprwsdlendpoint */
function pointAt(port: LocatedElement, address: string): void {
  const children = port.children.filter(isElement);
  const location = children
    .find(({ local, uri }) => local === 'address' && BINDINGS.includes(uri))
    ?.attributes.find(([name]) => name === 'location');
  if (!location) return;
  location[1] = address;
  for (const reference of children.filter(({ local }) => local === 'EndpointReference'))
    for (const child of reference.children.filter(isElement))
      if (child.local === 'Address') child.children = [address];
}

/** The attribute with which an element names another file. */
function linkAttribute({ uri, local }: LocatedElement): string | undefined {
  if (uri === WSDL && local === 'import') return 'location';
  return SCHEMA.test(uri) && ['import', 'include', 'redefine', 'override'].includes(local)
    ? 'schemaLocation'
    : undefined;
}

function* elementsOf(element: LocatedElement): Generator<LocatedElement> {
  yield element;
  for (const child of element.children.filter(isElement)) yield* elementsOf(child);
}
